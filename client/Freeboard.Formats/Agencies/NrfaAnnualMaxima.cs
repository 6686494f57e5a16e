using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Series;
using Freeboard.Formats.Text;

namespace Freeboard.Formats.Agencies;

/// <summary>The <c>.AM</c> files of the UK National River Flow Archive.</summary>
internal sealed class NrfaAnnualMaxima : ITextFormat
{
    private const string StationSection = "[STATION NUMBER]";

    /// <summary>A British water year begins at 09:00 on 1 October.</summary>
    private const int DayBegins = 9 * 60;

    private static readonly SeriesTraits Traits = new()
    {
        Unit = "m3/s",
        Hazard = Hazard.River,
        Kind = SeriesKind.Annual,
        Basis = YearBasis.UkWater,
        Agency = "nrfa",
    };

    public bool Recognises(TextFile text) => text.Head[0].Trim().Equals(StationSection, StringComparison.OrdinalIgnoreCase);

    public void Read(TextFile text, FileReading reading)
    {
        reading.Format = "NRFA annual maxima";
        var sections = Sections(text);
        var station = sections[StationSection].Select(line => line.Text.Trim()).ToList() is [var only]
            ? only
            : throw reading.Start.Error("The file must give one station number.");
        if (!sections.Contains("[AM VALUES]"))
        {
            throw reading.Start.Error("The file has no section [AM Values].");
        }

        var rejected = sections["[AM REJECTED]"].Select(RangeOn).ToList();
        var series = reading.SeriesOf(station, Traits);
        foreach (var line in sections["[AM VALUES]"])
        {
            var (date, flow) = PeakOn(line);
            var year = date.YearOn(YearBasis.UkWater);
            if (rejected.Any(range => year >= range.First && year <= range.Last))
            {
                series.Skip(line.Place, "in a water year that the archive rejects");
            }
            else
            {
                series.Add(new Sample(line.Place, date, flow < 0 ? null : flow));
            }
        }
    }

    private static ILookup<string, TextLine> Sections(TextFile text)
    {
        var section = "";
        var lines = new List<(string Section, TextLine Line)>();
        foreach (var line in text.Lines())
        {
            if (line.Text.Trim() is ['[', ..] heading)
            {
                section = heading.ToUpperInvariant();
            }
            else
            {
                lines.Add(
                    (
                        section is StationSection or "[AM DETAILS]" or "[AM REJECTED]" or "[AM VALUES]"
                            ? section
                            : throw line.Place.Error("The line is outside the sections of an .AM file."),
                        line
                    )
                );
            }
        }

        return lines.ToLookup(entry => entry.Section, entry => entry.Line);
    }

    private static (int First, int Last) RangeOn(TextLine line) =>
        line.Text.Split(',', StringSplitOptions.TrimEntries).Select(Numbers.ParseWhole).ToList() is [{ } first, { } last]
            ? (first, last)
            : throw line.Place.Error("A rejected period is two years, such as 1982,1984.");

    private static (Moment Date, double Flow) PeakOn(TextLine line)
    {
        if (
            line.Text.Split(',', StringSplitOptions.TrimEntries) is not [var day, var value, ..]
            || Dates.Parse(day, DateOrder.DayFirst) is not { Day: > 0 } date
            || Numbers.Parse(value) is not { } flow
        )
        {
            throw line.Place.Error("A peak is a date and a flow, such as '03 Feb 1981, 21.400'.");
        }

        return (date is { Month: 10, Day: 1, Minute: < DayBegins } ? new Moment(date.Year, 9, 30) : date, flow);
    }
}
