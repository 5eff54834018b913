using Microsoft.Playwright;
using SwarmRank.Boards.Tools;

namespace SwarmRank.Tests.Support;

/// <summary>Chromium, which can reach loopback alone. A test that asks for a page without it is skipped.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async Task<IPage> NewPageAsync()
    {
        string? program = Names.Select(ExternalTool.Find).FirstOrDefault(path => path is not null);
        Assert.SkipWhen(program is null, "Neither Chromium nor Chrome is on PATH.");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
        return await _browser.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}
