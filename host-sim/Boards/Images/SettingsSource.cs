using System.Globalization;
using System.Text.RegularExpressions;

namespace SwarmRank.Boards.Images;

/// <summary>Puts a request's values into the text of firmware/Image/ImageSettings.cs.</summary>
internal static partial class SettingsSource
{
    private const int NoPin = -1;

    public static string Fill(string template, ImageRequest request)
    {
        BoardProfile board = request.Board;
        Dictionary<string, string> values = new()
        {
            ["SwarmId"] = Number(request.Nodes.SwarmId),
            ["IsAuto"] = request.Nodes.Auto is null ? "false" : "true",
            ["Boards"] = Number(request.Nodes.MaxBoards),
            ["UdpPort"] = Number(request.UdpPort),
            ["Pairing"] = $"PairingKind.{request.Nodes.Pairing}",
            ["LedPin"] = Number(board.Led.Pins is [int first, ..] ? first : NoPin),
            ["SecondLedPin"] = Number(board.Led.Pins is [_, int second] ? second : NoPin),
            ["LedCount"] = Number(board.Led.Count),
            ["SpareOutputPin"] = Number(board.Led.SparePins is [int clock, _] ? clock : NoPin),
            ["SpareInputPin"] = Number(board.Led.SparePins is [_, int input] ? input : NoPin),
            ["ButtonPin"] = Number(board.Button?.Pin ?? NoPin),
            ["ButtonActiveLow"] = board.Button is { ActiveLow: true } ? "true" : "false",
            ["SerialPort"] = $"\"{board.Serial?.Port}\"",
            ["SerialBaud"] = Number(board.Serial?.Baud ?? 0),
            ["SerialTxPin"] = Number(board.Serial?.TxPin ?? NoPin),
            ["SerialRxPin"] = Number(board.Serial?.RxPin ?? NoPin),
            ["WifiName"] = Text(request.Wifi?.Name),
            ["WifiPassword"] = Text(request.Wifi?.Password),
            ["Key"] = Text(request.Nodes.Key?.Reveal()),
            ["CreateProtocol"] = request.Nodes.Auto?.Construction ?? request.Recipe.Construction,
        };
        return Member().Replace(template, member => member.Groups["head"].Value + values[member.Groups["name"].Value]);
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Every character is escaped, so that no text can become code.</summary>
    private static string Text(string? value) => value is null ? "null" : $"\"{string.Concat(value.Select(letter => $"\\u{(int)letter:X4}"))}\"";

    [GeneratedRegex(@"(?<head>public (const|static) \w+\?? (?<name>\w+)(\([\w ]*\))? =>? )[^;]+")]
    private static partial Regex Member();
}
