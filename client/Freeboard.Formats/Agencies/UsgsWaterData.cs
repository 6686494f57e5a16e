using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Json;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>Replies of the USGS Water Data API: the collections of peaks, daily values and continuous values.</summary>
internal static class UsgsWaterData
{
    private const string Site = "monitoring_location_id";
    private const string Parameter = "parameter_code";

    /// <summary>The API spells out the qualifiers that RDB files give as codes.</summary>
    private static readonly Dictionary<string, string> CodeOf = new()
    {
        ["MAXDAILYMEAN"] = "1",
        ["ESTIMATED"] = "2",
        ["DAMFAILURE"] = "3",
        ["LESSTHAN"] = "4",
        ["UNKNOWNREGULATION"] = "5",
        ["REGULATED"] = "6",
        ["HISTORIC"] = "7",
        ["GREATERTHAN"] = "8",
        ["EVENT"] = "9",
        ["YEARUNKNOWN"] = "A",
        ["DAYUNKNOWN"] = "Bd",
        ["MONTHUNKNOWN"] = "Bm",
        ["URBAN"] = "C",
        ["OTHERAGENCY"] = "F",
        ["OPPORTUNISTIC"] = "O",
        ["REVISED"] = "R",
    };

    public static bool Recognises(JsonList list) => KindOf(list.Records[0]) is not null;

    public static void Read(List<JsonList> lists, FileReading reading)
    {
        reading.Format = "USGS Water Data API";
        var kinds = lists.Select(list => KindOf(list.Records[0])).OfType<SeriesKind>().Distinct().Order().ToList();
        var kind = reading.Options.Series ?? kinds[0];
        if (kinds.Count > 1 && reading.Options.Series is null)
        {
            reading.Warn($"The file holds several collections, of which the {kind} values were read. See --series.");
        }

        var records = lists.SelectMany(list => list.Records).ToLookup(record => KindOf(record) == kind);
        var parameter = ParameterOf([.. records[true].Select(record => record[Parameter]).Distinct()], reading);
        foreach (var record in records[false])
        {
            reading.Skip(record.Place.Line, "another collection");
        }

        foreach (var record in records[true])
        {
            if (record[Parameter] == parameter)
            {
                Add(record, kind, reading);
            }
            else
            {
                reading.Skip(record.Place.Line, $"parameter {record[Parameter]}, not {parameter}");
            }
        }
    }

    private static SeriesKind? KindOf(JsonRecord record) =>
        record switch
        {
            _ when record[Site] == "" || record[Parameter] == "" || !record.Fields.ContainsKey("value") => null,
            _ when record.Fields.ContainsKey("water_year") => SeriesKind.Annual,
            _ when record["time_series_id"] == "" => null,
            _ => record["time"].Contains('T') ? SeriesKind.Hourly : SeriesKind.Daily,
        };

    private static string ParameterOf(List<string> present, FileReading reading) =>
        reading.Options.Column switch
        {
            { } chosen when present.Contains(chosen) || chosen == UsgsTimeSeries.Flow => chosen,
            null when present.Contains(UsgsTimeSeries.Flow) => UsgsTimeSeries.Flow,
            null when present is [var only] => only,
            _ => throw reading.Start.Error($"Choose one of the parameters {Quote.List(present)} with --column.", "column"),
        };

    private static void Add(JsonRecord record, SeriesKind kind, FileReading reading)
    {
        var traits = UsgsPeaks.Traits with
        {
            Kind = kind,
            Hazard = record[Parameter] is "00060" or "00065" ? Hazard.River : null,
        };
        var series = reading.SeriesOf(record[Site].Replace("USGS-", "", StringComparison.Ordinal), traits);
        var (latitude, longitude) = Coordinates.Parse(record["latitude"], record["longitude"], record.Place);
        series.Details = series.Details with { Latitude = latitude, Longitude = longitude };

        var value = Numbers.IsMissing(record["value"])
            ? (double?)null
            : Numbers.Parse(record["value"])
                ?? throw record.Place.Error($"{Quote.Text(record["value"])} is not a finite number.");
        var sample = new Sample(record.Place, DateOf(record, kind), value is -999_999 ? null : value)
        {
            Year = Numbers.ParseWhole(record["water_year"]),
            Notes = NotesOf(record, kind == SeriesKind.Annual && record[Parameter] == UsgsTimeSeries.Flow, reading),
        };
        series.Add(sample, record["unit_of_measure"] is { Length: > 0 } unit ? unit : null);
    }

    /// <summary>
    /// A peak's time fills an unknown month or day with a 1; its own members, and its qualifiers, tell the truth.
    /// </summary>
    private static Moment DateOf(JsonRecord record, SeriesKind kind)
    {
        var date = Dates.Parse(record["time"]) ?? throw record.Place.Error($"{Quote.Text(record["time"])} is not a date.");
        bool IsUnknown(string part) =>
            kind == SeriesKind.Annual
            && (
                (record.Fields.ContainsKey(part) && record[part] == "")
                || record["qualifier"].Contains(part + "unknown", StringComparison.OrdinalIgnoreCase)
            );
        return IsUnknown("month") ? new Moment(date.Year)
            : IsUnknown("day") ? new Moment(date.Year, date.Month)
            : date;
    }

    private static SampleNotes NotesOf(JsonRecord record, bool isPeakFlow, FileReading reading)
    {
        var qualifiers = record["qualifier"]
            .Split(',', StringSplitOptions.RemoveEmptyEntries)
            .ToLookup(qualifier => isPeakFlow && CodeOf.ContainsKey(qualifier));
        if (isPeakFlow && qualifiers[false].Any())
        {
            reading.Warn($"The qualifier {Quote.Text(qualifiers[false].First())} is kept as a flag, and does not change a fit.");
        }

        var codes = string.Join(',', qualifiers[true].Select(qualifier => CodeOf[qualifier]).Order(StringComparer.Ordinal));
        var flags = string.Join(',', qualifiers[false].Concat(record["approval_status"] == "Provisional" ? ["P"] : []));
        return new SampleNotes(codes == "" ? null : codes, flags == "" ? null : flags, Numbers.ParseWhole(record["peak_since"]));
    }
}
