using System.Text;
using Spectre.Console;
using SwarmRank.Boards.Images;
using SwarmRank.Core;

namespace SwarmRank.Cli.Shell;

/// <summary>What <c>flash</c> and <c>image</c> must hear from their user, at a keyboard or through standard input.</summary>
internal sealed class Questions(Terminal terminal)
{
    private bool HasKeyboard => !Console.IsInputRedirected && ReferenceEquals(terminal.In, Console.In);

    /// <summary>No option or variable carries the password, so it reaches no process list and no shell history.</summary>
    public string Password(string network) => HasKeyboard
        ? Ask(new TextPrompt<string>($"Password for {network.EscapeMarkup()} (none if it is open):").Secret(mask: null).AllowEmpty())
        : Task.Run(ReadFirstLine).WaitAsync(terminal.Cancellation).GetAwaiter().GetResult();

    /// <exception cref="InputException">Consent was not given.</exception>
    public void RequireConsentToErase(IReadOnlyList<string> ports)
    {
        if (!HasKeyboard)
        {
            throw new InputException("--erase destroys everything stored on the boards, and there is no terminal to ask for consent. Pass --yes to give it.");
        }

        if (!Ask(new ConfirmationPrompt($"Erase everything stored on {string.Join(", ", ports).EscapeMarkup()}?") { DefaultValue = false }))
        {
            throw new InputException("nothing was erased or flashed. Drop --erase to flash without erasing.");
        }
    }

    private T Ask<T>(IPrompt<T> prompt)
    {
        IAnsiConsole console = terminal.Progress;
        console.Profile.Capabilities.Interactive = true;
        return prompt.ShowAsync(console, terminal.Cancellation).GetAwaiter().GetResult();
    }

    /// <summary>Stops just past the longest password, so that an endless input is refused and not read.</summary>
    private string ReadFirstLine()
    {
        StringBuilder line = new();
        int letter;
        while ((letter = terminal.In.Read()) is not (-1 or '\r' or '\n') && line.Length <= WifiSettings.MaxPasswordLength)
        {
            line.Append((char)letter);
        }

        return letter == -1 && line.Length == 0
            ? throw new InputException("standard input holds no Wi-Fi password. Give it one line, which is empty for an open network.")
            : line.ToString();
    }
}
