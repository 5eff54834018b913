using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using SwarmRank.Boards.Runtimes;
using SwarmRank.Core;
using SwarmRank.Tests.Watch;

namespace SwarmRank.Tests.Boards;

/// <summary>Against a server on loopback. It takes the query of nanoff 2.5.162, and answers with the fields of Cloudsmith's package list.</summary>
public sealed class RuntimeFetcherTests : IDisposable
{
    private const string Target = "ESP32_C3";

    private static readonly byte[] Zip = RuntimeFiles.Zip(RuntimeFiles.Package());

    private readonly ScratchFolder _folder = new();
    private readonly HttpListener _server = new();
    private readonly Uri _address = new($"http://127.0.0.1:{FreePort.For(SocketType.Stream)}/");
    private readonly List<string> _requests = [];
    private readonly List<string> _said = [];
    private byte[] _served = Zip;

    public RuntimeFetcherTests()
    {
        _server.Prefixes.Add(_address.ToString());
        _server.Start();
        _ = Task.Run(Serve);
    }

    public void Dispose()
    {
        _server.Close();
        _folder.Dispose();
    }

    [Fact]
    public void TheNewestIsDownloadedOnceAndServesWithoutTheServer()
    {
        string path = Fetch(null);
        Assert.Equal((_folder.PathOf("ESP32_C3/ESP32_C3-1.17.0.300.zip"), path), (path.Replace('\\', '/'), Fetch(null)));
        Assert.Equal(Zip, File.ReadAllBytes(path));
        Assert.Single(_requests, request => request.EndsWith(".zip", StringComparison.Ordinal));

        _server.Stop();
        Assert.Equal(path, Fetch(null));
        Assert.StartsWith("Cannot download the newest runtime", _said[^1]);
    }

    [Fact]
    public void ANamedReleaseBecomesTheLastFetchedAndThenNeedsNoServer()
    {
        string old = Fetch(new Version(1, 17, 0, 257));
        File.SetLastWriteTimeUtc(Fetch(null), DateTime.UtcNow.AddMinutes(-1));
        File.SetLastWriteTimeUtc(old, DateTime.UtcNow.AddMinutes(-2));
        _requests.Clear();

        Assert.Equal((old, old), (Fetch(new Version(1, 17, 0, 257)), new RuntimeCache(_folder.Root).Find(Target)));
        Assert.Empty(_requests);
    }

    [Fact]
    public void AnUnknownReleaseIsLookedForInBothRepositories()
    {
        Assert.Contains("no release 1.2.3.4 of ESP32_C3", Assert.Throws<ToolException>(() => Fetch(new Version(1, 2, 3, 4))).Message);
        Assert.Equal(["/nanoframework-images/", "/nanoframework-images-community-targets/"], _requests);
    }

    [Fact]
    public void ADamagedDownloadIsNotKept()
    {
        _served = Zip[..^1];

        Assert.Matches("the download is damaged.*--runtime", Assert.Throws<ToolException>(() => Fetch(null)).Message);
        Assert.Empty(Directory.EnumerateFiles(_folder.Root, "*", SearchOption.AllDirectories));
    }

    private string Fetch(Version? version) => new RuntimeFetcher(new RuntimeCache(_folder.Root), _address, _said.Add).Fetch(Target, version, TestContext.Current.CancellationToken);

    private async Task Serve()
    {
        while (_server.IsListening)
        {
            HttpListenerContext context = await _server.GetContextAsync();
            string path = context.Request.Url!.AbsolutePath;
            _requests.Add(path);
            string[] versions = (path, context.Request.QueryString["query"]) switch
            {
                ("/nanoframework-images/", "name:^ESP32_C3$ version:^latest$") => ["1.17.0.300"],
                ("/nanoframework-images/", "name:^ESP32_C3$ version:^1.17.0.257$") => ["1.17.0.257"],
                _ => [],
            };
            byte[] list = JsonSerializer.SerializeToUtf8Bytes(versions.Select(version => new Dictionary<string, object>
            {
                ["name"] = Target,
                ["version"] = version,
                ["cdn_url"] = new Uri(_address, $"{Target}-{version}.zip"),
                ["checksum_sha256"] = Convert.ToHexStringLower(SHA256.HashData(Zip)),
                ["size"] = Zip.Length,
                ["uploaded_at"] = "2026-07-24T12:58:06.413956Z",
            }));
            context.Response.Close(path.EndsWith(".zip", StringComparison.Ordinal) ? _served : list, willBlock: true);
        }
    }
}
