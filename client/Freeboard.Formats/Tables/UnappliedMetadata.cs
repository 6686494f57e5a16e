using System.Text.RegularExpressions;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Warns when the user's own table has metadata that may change what its values mean, but that the reader does not apply: flags,
/// totals over several days, datums and units.
/// </summary>
internal static partial class UnappliedMetadata
{
    private const int MaxColumnsOfFlags = 10;

    public static void Warn(Table table, SeriesLayout layout)
    {
        var unread = table.Columns.Where(column => !column.IsChosen && table.MeaningOf(column) is null).ToList();
        WarnOfFlags(table, layout, unread);
        WarnOfSeveralDays(table, unread);
        WarnOfDatums(table, layout.Site, unread);
        WarnOfUnitAboveHeader(table, layout);

        var reading = table.Reading;
        if (layout is { Unit: null, Values: [{ Column: { Unit: null, Note: not null } column }] } && reading.Options.Unit is null)
        {
            reading.Warn($"{Quote.Text(column.Heading)} names no unit that Freeboard knows. If it needs one, give --unit.");
        }
    }

    /// <summary>
    /// Warns of every flag. Flags can be interpreted only in an agency's own layout, where their meanings are known.
    /// </summary>
    private static void WarnOfFlags(Table table, SeriesLayout layout, List<Column> unread)
    {
        string FlagsIn(Column column) =>
            Quote.List(table.Rows(report: false).Select(row => row.TextUnlessMissing(column)).OfType<string>().Distinct());

        if (layout.Flags is { } flags && FlagsIn(flags) is { Length: > 0 } kept)
        {
            table.Reading.Warn($"The flags {kept} are unknown here. They are kept, and their values are used like any others.");
        }

        bool HoldsFlags(Column column) =>
            column.Role == ColumnRole.Flags
            || FlagsKey().IsMatch(column.Key)
            || layout.Values.Any(value => column.Key == value.Column.Key + "cd" || column.Key == value.Column.Key + "code");

        // A wide table may have flags for each of a thousand sites, so only the first few columns are gone through.
        foreach (var column in unread.Where(HoldsFlags).Take(MaxColumnsOfFlags))
        {
            if (FlagsIn(column) is { Length: > 0 } found)
            {
                table.Reading.Warn(
                    $"The flags {found} in {Quote.Text(column.Heading)} are unknown here. Their values are used like any others."
                );
            }
        }
    }

    /// <summary>A line such as "Unit: cfs" does not say which column it describes, so the user must confirm it.</summary>
    private static void WarnOfUnitAboveHeader(Table table, SeriesLayout layout)
    {
        var hasUnit =
            layout.Unit is not null
            || table.Reading.Options.Unit is not null
            || layout.Values.Any(value => value.Column.Unit is not null);
        if (!hasUnit && (table.Metadata.GetValueOrDefault("unit") ?? table.Metadata.GetValueOrDefault("units")) is { } unit)
        {
            table.Reading.Warn(
                $"The unit {Quote.Text(unit)} above the header was not applied. If it is the unit of the values, give --unit."
            );
        }
    }

    private static void WarnOfSeveralDays(Table table, List<Column> unread)
    {
        foreach (var column in unread.Where(column => PeriodKey().IsMatch(column.Key)))
        {
            if (table.Rows(report: false).Any(row => Numbers.ParseWhole(row[column]) > 1))
            {
                table.Reading.Warn(
                    $"{Quote.Text(column.Heading)} suggests that some values are totals over several days. "
                        + "They are used like any others. Take out those rows if the values are to be daily."
                );
            }
        }
    }

    private static void WarnOfDatums(Table table, Column? site, List<Column> unread)
    {
        if (unread.Find(column => column.Key is "datum" or "verticaldatum" or "gaugezero") is not { } datum)
        {
            return;
        }

        var datums = table
            .Rows(report: false)
            .Select(row => (Site: row[site], Datum: row.TextUnlessMissing(datum)))
            .Where(each => each.Datum is not null)
            .Distinct()
            .GroupBy(each => each.Site, each => each.Datum!);
        if (datums.FirstOrDefault(ofSite => ofSite.Count() > 1) is { } mixed)
        {
            table.Reading.Warn(
                $"{Quote.Text(datum.Heading)} changes within one record: {Quote.List(mixed)}. "
                    + "The values are used as they stand, so put levels on one datum first."
            );
        }
    }

    [GeneratedRegex("(flags?|qualifiers?|qcode|qualitycode|symbole?|indicateur)$")]
    private static partial Regex FlagsKey();

    [GeneratedRegex("^periodoverwhich|days.*accum|accum.*days")]
    private static partial Regex PeriodKey();
}
