using System.Globalization;
using Freeboard.Formats.Text;

namespace Freeboard.Formats.PeakFq;

/// <summary>A line of a .psf file: a keyword, its values, and perhaps a comment. Words count from 0.</summary>
internal sealed class SpecificationLine(TextLine line)
{
    /// <summary>PeakFQ writes 1E+20 for infinity.</summary>
    private const double Infinite = 1e19;

    private readonly string[] words = line.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public Place Place => line.Place;

    public string Text => line.Text;

    public string Keyword => Word(0);

    /// <summary>In capitals; empty beyond the end of the line.</summary>
    public string Word(int index) => index < words.Length ? words[index].ToUpperInvariant() : "";

    public string? Rest(int index) => index < words.Length ? string.Join(' ', words[index..]) : null;

    public double Number(int index) =>
        double.TryParse(Word(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Expected("a number, with a point and without commas", index);

    /// <summary>Null for infinity.</summary>
    public double? Limit(int index) => Word(index) is "INF" or "INFINITY" || Number(index) >= Infinite ? null : Number(index);

    public int Year(int index) =>
        int.TryParse(Word(index), CultureInfo.InvariantCulture, out var year) ? year : throw Expected("a year", index);

    public FileFormatException Expected(string what, int index) =>
        Place.Error(
            index < words.Length
                ? $"{words[0]} needs {what}, not {Quote.Text(words[index])}."
                : $"The line ends where {words[0]} needs {what}."
        );
}
