using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace SwarmRank.Reports;

/// <summary>A font of our own for plots, and the installed ones for the letters that it lacks.</summary>
internal sealed partial class PlotFonts : IFontResolver
{
    private const string Name = "SwarmRank";

    private static readonly Lazy<SKTypeface> Own = new(() => SKTypeface.FromStream(Embedded.Open("LiberationSans-Regular.ttf")));
    private static readonly Lazy<SKTypeface[]> Installed = new(FindInstalled);
    private static readonly ConcurrentDictionary<string, SKTypeface?> FontOfLetter = [];

    public static void Install()
    {
        if (Fonts.Default != Name)
        {
            Fonts.FontResolvers.Insert(0, new PlotFonts());
            Fonts.Default = Name;
        }
    }

    /// <summary>Each with its accents.</summary>
    public static IEnumerable<string> Letters(string text)
    {
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    public static bool OwnHas(string text) => Own.Value.ContainsGlyphs(text);

    /// <summary>The letters that no font has.</summary>
    public static string Missing(string text) => string.Concat(Letters(Visible(text)).Where(letter => FontOf(letter) is null).Distinct());

    /// <summary>The letters of scripts that run from right to left or change shape in a word, which takes a library that the tool leaves out.</summary>
    public static string Unshaped(string text) => string.Concat(NeedsShaping().Matches(text).Select(match => match.Value));

    public static void Draw(SKCanvas canvas, string text, SKPoint baseline, float size)
    {
        using SKPaint ink = new() { Color = SKColors.Black, IsAntialias = true };
        SKTypeface? borrowed = null;
        foreach (string letter in Letters(Visible(text)))
        {
            // A word looks better in one font, so the last that helped is asked first.
            borrowed = OwnHas(letter) || borrowed?.ContainsGlyphs(letter) == true ? borrowed : FontOf(letter);
            using SKFont font = new(OwnHas(letter) ? Own.Value : borrowed ?? Own.Value, size) { Subpixel = true, LinearMetrics = true };
            canvas.DrawText(letter, baseline, font, ink);
            baseline.X += font.MeasureText(letter);
        }
    }

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Own.Value;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Own.Value;

    /// <summary>Without the marks that choose between forms of a letter, for which few fonts have a glyph.</summary>
    private static string Visible(string text) => string.Concat(text.Where(letter => letter is not ((>= '\uFE00' and <= '\uFE0F') or '\u200D')));

    private static SKTypeface? FontOf(string letter) =>
        OwnHas(letter) ? Own.Value : FontOfLetter.GetOrAdd(letter, _ => Array.Find(Installed.Value, font => font.ContainsGlyphs(letter)));

    /// <summary>Upright sans-serif fonts come first, since ours is one. On Linux, Skia itself looks only in /usr/share/fonts.</summary>
    private static SKTypeface[] FindInstalled()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        string[] folders = OperatingSystem.IsLinux() ? [Path.Combine(data, "fonts"), Path.Combine(home, ".fonts"), "/usr/local/share/fonts"] : [];
        IEnumerable<SKTypeface?> inFolders = folders.Where(folder => Path.IsPathRooted(folder) && Directory.Exists(folder))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 }).Order(StringComparer.Ordinal))
            .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".ttf" or ".ttc" or ".otf")
            .Select(file => SKTypeface.FromFile(file));
        return [.. SKFontManager.Default.FontFamilies.Select(SKFontManager.Default.MatchFamily).Concat(inFolders).OfType<SKTypeface>()
            .Where(font => !font.FamilyName.Contains("LastResort", StringComparison.Ordinal))
            .OrderBy(font => (font.IsItalic, font.IsBold, !font.FamilyName.Contains("Sans", StringComparison.Ordinal)))
            .ThenBy(font => font.FamilyName, StringComparer.Ordinal)];
    }

    /// <summary>Hebrew to Sinhala, Tibetan and Myanmar, Khmer and Mongolian, and the presentation forms.</summary>
    [GeneratedRegex(@"[\u0590-\u0DFF\u0F00-\u109F\u1780-\u18AF\uFB1D-\uFDFF\uFE70-\uFEFC]+")]
    private static partial Regex NeedsShaping();
}
