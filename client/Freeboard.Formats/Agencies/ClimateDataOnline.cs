using Freeboard.Extremes;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>NOAA Climate Data Online. The unit was chosen when the file was ordered, and is not in it.</summary>
internal sealed class ClimateDataOnline : ITableFormat
{
    private static readonly Element[] Known =
    [
        new("PRCP", null, Hazard.Rain),
        new("WSF2", null, Hazard.Wind),
        new("WSF5", null, Hazard.Wind),
        new("AWND", null, Hazard.Wind),
    ];

    public string Name => "NOAA Climate Data Online";

    public bool Recognises(Table table) => MatchesTitles(table) && table["datatype"] is null;

    public static bool MatchesTitles(Table table) =>
        table["station"] is not null
        && table["date"] is not null
        && table.Columns.Any(column =>
            column.Key.EndsWith("attributes", StringComparison.Ordinal) || Known.Any(element => column.IsCalled(element.Title))
        );

    public static SeriesLayout LayoutOf(Table table, ValueColumn value)
    {
        var (date, attributes) = (table["date"], table[value.Column.Key + "attributes"]);

        // Flags are applied only to daily data. A monthly or yearly summary has different attributes, and already excludes the
        // days that failed a check.
        var isDaily = !table.FirstRows.Exists(row => Dates.Parse(row[date]) is { Day: 0 });
        GhcnElements.WarnOfSeveralDays(value.Column.Key, table.HoldsNumbers(table["mdpr"]), table.Reading);

        // Older orders have a column for each flag, after the values that it is about.
        RequireFlagsInOrder(table);
        var following = table
            .Columns.Skip(value.Column.Index + 1)
            .TakeWhile(column => column.Key.EndsWith("flag", StringComparison.Ordinal))
            .ToList();
        var measurement = following.Find(column => column.Key == "measurementflag");
        var quality = following.Find(column => column.Key == "qualityflag");
        string? ReasonToExclude(Row row) =>
            GhcnElements.ReasonToExclude(row[attributes], table.Reading)
            ?? GhcnElements.ReasonToExclude(row[measurement], row[quality], table.Reading);

        return new SeriesLayout(new TimeColumns { Date = date }, value)
        {
            Site = table["station"],
            Name = table[ColumnRole.Name],
            Latitude = table[ColumnRole.Latitude],
            Longitude = table[ColumnRole.Longitude],
            Flags = attributes,
            ReasonToExclude = row => isDaily ? ReasonToExclude(row) : null,
        };
    }

    public void Read(Table table)
    {
        var amounts = GhcnAccess.AmountsIn(table);
        if (amounts.Count > 0 && amounts.TrueForAll(amount => amount.All(char.IsAsciiDigit)))
        {
            table.Reading.Warn(
                "The amounts have no decimals, and were read as they stand. "
                    + "If they come from GHCN-Daily they are tenths, and ten times too large: use the file as NOAA published it."
            );
        }

        LayoutOf(table, Elements.Choose(table, new SeriesTraits(), null, Known)).Read(table);
    }

    /// <summary>Every element's flags have the same titles, so only their position says which element they belong to.</summary>
    private static void RequireFlagsInOrder(Table table)
    {
        var qualityFlags = table.Columns.Where(column => column.Key == "qualityflag").ToList();
        if (qualityFlags.Count < 2 || table["measurementflag"] is null)
        {
            return;
        }

        bool FollowsMeasurementFlag(Column flag) => flag.Index > 0 && table.Columns[flag.Index - 1].Key == "measurementflag";

        if (!qualityFlags.TrueForAll(FollowsMeasurementFlag))
        {
            throw table.Header.Place.Error(
                "The columns of flags have been moved, so it is not clear which values they belong to. "
                    + "Use the file as NOAA published it."
            );
        }
    }
}
