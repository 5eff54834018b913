using System.Text;
using nietras.SeparatedValues;
using SwarmRank.Experiments.Statistics;
using SwarmRank.Swarm.Scenarios;
using SwarmRank.Swarm.Trials;

namespace SwarmRank.Reports;

/// <summary>The summary tables as CSV: unrounded figures, beside every setting that they belong to.</summary>
internal static class SummaryFiles
{
    /// <summary>By file name. A table with no rows is left out.</summary>
    public static IReadOnlyList<(string Name, byte[] Content)> Of(IReadOnlyList<Curve> curves)
    {
        (Curve Curve, SettingSummary Point)[] points = [.. curves.SelectMany(curve => curve.Points.Select(point => (curve, point)))];
        bool hasRadio = points.Any(entry => entry.Point.Radio is not null);
        (string Name, (string, object?)[][] Rows)[] tables =
        [
            ("summary.csv", [.. points.Select(entry => ((string, object?)[])[.. Settings(entry.Curve, entry.Point, hasRadio), .. Figures(entry.Point), .. hasRadio ? Figures(entry.Point.Radio) : []])]),
            ("recovery.csv", [.. points.SelectMany(entry => entry.Point.Radio?.Recoveries ?? [], (entry, kind) => ((string, object?)[])[.. Settings(entry.Curve, entry.Point, hasRadio), .. Figures(kind)])]),
        ];
        return [.. tables.Where(table => table.Rows.Length > 0).Select(table => (table.Name, Render(table.Rows)))];
    }

    private static (string, object?)[] Settings(Curve curve, SettingSummary point, bool hasRadio) =>
    [
        ("series", curve.Label), ("protocol", curve.Series.Protocol), ("constants", curve.Series.Constants), ("start", curve.Series.Start), ("engine", curve.Series.Engine), ("until", curve.Series.Until),
        .. RunSetting.All.Where(_ => hasRadio).Select(setting => (setting.JsonName, curve.Series.Radio?[setting])),
        ("n", point.N), ("states", point.Setting.States),
    ];

    private static (string, object?)[] Figures(SettingSummary point) =>
    [
        ("trials", point.Trials.Count), ("limited", point.Limited), ("failed", point.Failures.Count), .. Spread("Interactions", point.Interactions), ("meanResets", point.MeanResets),
    ];

    private static (string, object?)[] Figures(RadioSummary? radio) =>
        [.. Spread("Seconds", radio?.Seconds), ("meanTransmissions", radio?.MeanTransmissions), ("meanChanges", radio?.MeanChanges), ("torn", radio?.Torn)];

    private static (string, object?)[] Figures(RecoverySummary kind) =>
        [("fault", FaultKinds.NameOf(kind.Kind)), ("faults", kind.Faults), ("recovered", kind.Recovered), .. Spread("Seconds", kind.Seconds)];

    private static (string, object?)[] Spread(string what, Sample? sample) =>
    [
        ($"mean{what}", sample?.Mean), ($"margin{what}", sample?.Margin), ($"median{what}", sample?.Median), ($"p90{what}", sample?.Quantile(0.9)), ($"p99{what}", sample?.Quantile(0.99)), ($"max{what}", sample?.Max),
    ];

    /// <summary>With a byte-order mark, without which Excel misreads the labels.</summary>
    private static byte[] Render((string Name, object? Value)[][] rows)
    {
        using StringWriter text = new() { NewLine = "\n" };
        using (SepWriter writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true))
        {
            foreach ((string Name, object? Value)[] cells in rows)
            {
                using SepWriter.Row row = writer.NewRow();
                foreach ((string name, object? value) in cells)
                {
                    row[name].Set(Cell(value));
                }
            }
        }

        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ToString())];
    }

    /// <summary>A label can be a user's, and a spreadsheet would run one that starts like a formula.</summary>
    private static string Cell(object? value) => value switch
    {
        null => "",
        string and ['=' or '+' or '-' or '@', ..] => $"'{value}",
        _ => RunSetting.Text(value),
    };
}
