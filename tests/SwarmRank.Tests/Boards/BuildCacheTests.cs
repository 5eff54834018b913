using SwarmRank.Boards;
using SwarmRank.Boards.Images;
using SwarmRank.Boards.Tools;
using SwarmRank.Core;
using SwarmRank.Core.Keys;
using SwarmRank.Core.Protocols;
using SwarmRank.Link;
using SwarmRank.Renode;
using SwarmRank.Tests.Renode;

namespace SwarmRank.Tests.Boards;

/// <summary>The cache of images and of the compiled plugin. None of it needs a tool.</summary>
public sealed class BuildCacheTests : IDisposable
{
    private static readonly CacheKey One = CacheKey.For("test").With("one");
    private static readonly CacheKey Two = CacheKey.For("test").With("two");

    private readonly ScratchFolder _scratch = new();

    private string Folder => _scratch.PathOf("cache");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnEntryIsFoundUnderItsKeyAlone()
    {
        new BuildCache(Folder).Store(One, [1, 2, 3]);
        Assert.Null(new BuildCache(Folder).Find(Two));

        File.Copy(FileOf(One), FileOf(Two));

        Assert.Equal([1, 2, 3], new BuildCache(Folder).Find(One));
        Assert.Null(new BuildCache(Folder).Find(Two));
        Assert.NotEqual(One.With("a").With("bc").Name, One.With("ab").With("c").Name);
    }

    [Fact]
    public void ADamagedEntryIsMissedAndReplaced()
    {
        BuildCache cache = new(Folder);
        cache.Store(One, [1, 2, 3]);
        byte[] sound = File.ReadAllBytes(FileOf(One));

        Assert.All((byte[][])[[], sound[..10], sound[..^1], [.. sound[..^1], 4], [.. sound, 0]], damaged =>
        {
            File.WriteAllBytes(FileOf(One), damaged);
            Assert.Null(cache.Find(One));
            cache.Store(One, [1, 2, 3]);
            Assert.Equal([1, 2, 3], cache.Find(One));
        });
    }

    [Fact]
    public void WritersThatRaceLeaveOneWholeEntry()
    {
        Parallel.For(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 8 }, round =>
        {
            BuildCache cache = new(Folder);
            cache.Store(One, [.. Enumerable.Repeat((byte)round, 100_000)]);

            // Windows refuses to open a file while it is replaced, which is a miss.
            if (!OperatingSystem.IsWindows())
            {
                Assert.Single(cache.Find(One)!.Distinct());
            }
        });

        Assert.Equal([FileOf(One)], Directory.GetFiles(Folder));
    }

    [Fact]
    public void WhatWentUnusedLongestMakesRoom()
    {
        BuildCache cache = new(Folder, maxBytes: 2500);
        cache.Store(One, new byte[1000]);
        cache.Store(Two, new byte[1000]);
        string abandoned = _scratch.Write("cache/killed.draft", "half");
        File.SetLastWriteTimeUtc(abandoned, DateTime.UtcNow.AddDays(-1));
        File.SetLastWriteTimeUtc(FileOf(One), DateTime.UtcNow.AddDays(-2));
        File.SetLastWriteTimeUtc(FileOf(Two), DateTime.UtcNow.AddDays(-1));
        cache.Find(One);

        cache.Store(One.With("more"), new byte[1000]);

        Assert.Equal(new[] { FileOf(One), FileOf(One.With("more")) }.Order(), Directory.GetFiles(Folder).Order());
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsNoError()
    {
        Assert.All((string?[])[null, Path.Combine(_scratch.Write("home", "a file"), "cache")], folder =>
        {
            BuildCache cache = new(folder);
            cache.Store(One, [1]);
            Assert.Null(cache.Find(One));
        });
    }

    [Fact]
    public void OnlyAPrivateFolderIsUsed()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs Unix's file modes.");
            return;
        }

        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        BuildCache cache = new(Folder);
        cache.Store(One, [1]);
        Assert.Equal(OwnerOnly, File.GetUnixFileMode(Folder));

        Assert.Null(new BuildCache(Directory.CreateSymbolicLink(_scratch.PathOf("link"), Folder).FullName).Find(One));
        foreach (string opened in (string[])[Folder, _scratch.Root])
        {
            File.SetUnixFileMode(opened, OwnerOnly | UnixFileMode.OtherWrite);
            cache.Store(Two, [2]);
            Assert.Null(cache.Find(One));
            File.SetUnixFileMode(opened, OwnerOnly);
        }

        Assert.Equal([1], cache.Find(One));
        Assert.Null(cache.Find(Two));
    }

    [Fact]
    public void AnImagesKeyFollowsItsSettingsAndSources()
    {
        string sources = NanoTools.CopyFirmware(_scratch);
        NodeSetup nodes = new(RenodeBench.Model);
        ImageRequest request = new(RenodeTools.Board, nodes);
        ImageRequest[] requests =
        [
            request,
            new(RenodeTools.Board, nodes with { Pairing = PairingKind.Thrifty }),
            new(RenodeTools.Board, nodes with { SwarmId = 2 }),
            new(RenodeTools.Board, new NodeSetup(new StableModel(RenodeBench.Boards, new Constants(2, 8, 2, 2)))),
            new(BoardCatalog.Load("esp32-c3-devkitm"), nodes),
        ];
        List<string> names = [.. requests.Select(other => ImageCache.KeyOf(other, sources)!.Name)];
        Assert.Equal(names[0], ImageCache.KeyOf(request, Assets.PathOf("firmware"))!.Name);

        File.AppendAllText(Path.Combine(sources, "Link", "Frame.cs"), "\n");

        Assert.Distinct([.. names, ImageCache.KeyOf(request, sources)!.Name]);
    }

    [Fact]
    public void AnImageWithASecretHasNoPlaceInTheCache()
    {
        string sources = Assets.PathOf("firmware");
        NodeSetup nodes = new(RenodeBench.Model);

        Assert.Null(ImageCache.KeyOf(new ImageRequest(RenodeTools.Board, nodes with { Key = SwarmKey.Draw() }), sources));
        Assert.Null(ImageCache.KeyOf(new ImageRequest(BoardCatalog.Load("esp32-c3-devkitm"), nodes) { Wifi = WifiSettings.Join("home", "a password") }, sources));
    }

    private string FileOf(CacheKey key) => Path.Combine(Folder, key.Name + ".entry");
}
