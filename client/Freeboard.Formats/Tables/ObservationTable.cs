using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Series;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Reads the user's own table of observations. It may be long, with a row for each value, or wide, with a column for each site.
/// </summary>
internal sealed class ObservationTable : ITableFormat
{
    private const int MaxRowNumber = 9999;

    public string Name => "table of observations";

    public TableKind? Kind => TableKind.Observations;

    public bool Recognises(Table table) => true;

    public void Read(Table table)
    {
        var time = TimeColumns.Of(table);
        var site = table[ColumnRole.Site] ?? RepeatingLabel(table);
        var quantities = QuantityColumn.In(table);
        var chosenName = quantities.Count == 0 ? table.Reading.Options.Column : null;
        var layout = new SeriesLayout(time, ValuesOf(table, time, site, chosenName))
        {
            OtherQuantity = row => QuantityColumn.ReasonToSkip(quantities, row),
            MeanSeaLevel = MeanSeaLevelIn(table),
            Site = site,
            Name = table[ColumnRole.Name],
            Latitude = table[ColumnRole.Latitude],
            Longitude = table[ColumnRole.Longitude],
            Unit = table[ColumnRole.Unit],
            Codes = table[ColumnRole.Codes],
            Flags = table.Columns.FirstOrDefault(column => column.Role == ColumnRole.Flags)
                ?? table.FirstOf("sym", "symbol"),
            HighestSince = table[ColumnRole.HighestSince],
        };
        if (time.IsEmpty && table.Reading.Options.PairedColumn is null)
        {
            table.Reading.Warn("No column of years or dates was found, so each value counts as the maximum of an unknown year.");
        }

        table.RecordMeaning(null, [.. time.All, layout.Name, layout.Latitude, layout.Longitude]);
        table.RecordMeaning(null, layout.Unit, layout.Codes, layout.Flags, layout.HighestSince);
        table.RecordMeaning("date", time.Date);
        table.RecordMeaning("site", site);
        table.RecordMeaning("mean_sea_level", layout.MeanSeaLevel);
        table.RecordMeaning("value", layout.Values.Select(value => value.Column));
        layout.Read(table);
        UnappliedMetadata.Warn(table, layout);
    }

    /// <summary>
    /// Finds a column of ids or names that identifies the site. Its values must repeat, or be ids that are not small whole
    /// numbers. Otherwise the column probably just numbers the rows.
    /// </summary>
    private static Column? RepeatingLabel(Table table)
    {
        bool Repeats(Column column) => table.FirstRows.DistinctBy(row => row[column]).Count() < table.FirstRows.Count;
        bool IsNoRowNumber(string id) => Numbers.ParseWhole(id) is null or > MaxRowNumber;
        bool HoldsSiteIds(Column column) =>
            column.Role == ColumnRole.Id && table.FirstRows.Any(row => IsNoRowNumber(row[column]));

        Column?[] candidates = [table[ColumnRole.Id], table[ColumnRole.Name], table["location"]];
        return candidates.OfType<Column>().FirstOrDefault(column => Repeats(column) || HoldsSiteIds(column));
    }

    private static List<ValueColumn> ValuesOf(Table table, TimeColumns time, Column? site, string? chosenName)
    {
        var options = table.Reading.Options;
        var ownSite = site is null ? options.Site ?? table.Label ?? table.Reading.Stem : null;
        ValueColumn Describe(Column column, string? id) =>
            new(
                column,
                id,
                new SeriesTraits
                {
                    Unit = column.Unit,
                    IdIsTyped = id is null || id != ownSite,
                    Hazard = Synonyms.HazardOf(column.Key),
                    Basis = time.StatedYear?.Role == ColumnRole.WaterYear ? YearBasis.Water : null,
                }
            );

        var candidates = table.Columns.Where(each => !time.Uses(each) && ValueColumns.MayHoldValues(each, table)).ToList();
        if (candidates.Count > 1 && MeanSeaLevelIn(table) is { } meanLevel)
        {
            var wantsMeans = options.Table == TableKind.MeanSeaLevel;
            candidates.RemoveAll(column => (column == meanLevel) != wantsMeans);
        }

        if (options.Table != TableKind.Wide && chosenName is null)
        {
            LeaveOutMetadata(table, candidates);
        }

        var isWide = options.Table == TableKind.Wide || (site is null && !time.IsEmpty && LookLikeSites(candidates));
        if (chosenName is { } name)
        {
            var chosen = table.Named(name, "column");
            return [Describe(chosen, isWide && chosen.Role == ColumnRole.Unknown ? options.Site ?? chosen.Name : ownSite)];
        }

        if (isWide && candidates.Count > 0)
        {
            table.Reading.Warn("Each column was read as a site. To read only one column, give --column.");
            return candidates.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
                ? throw table.Header.Place.Error($"Two columns are called {Quote.Text(repeated)}. Rename or remove one.")
                : [.. candidates.Select(column => Describe(column, column.Name))];
        }

        return [Describe(OnlyValue(table, candidates), ownSite)];
    }

    /// <summary>
    /// Whether each column may be a site: none has a known title, and they are neither months nor unlike quantities.
    /// </summary>
    private static bool LookLikeSites(List<Column> columns) =>
        columns.Count > 1
        && columns.All(column => column.Role == ColumnRole.Unknown)
        && columns.Count(IsMonth) < 3
        && !StateDifferentQuantities(columns);

    private static void LeaveOutMetadata(Table table, List<Column> candidates)
    {
        // If every candidate looks like metadata, the titles are not trusted: a reservoir's levels may well be titled
        // "elevation".
        var metadata = candidates.FindAll(column => ValueColumns.IsMetadata(column, table));
        if (metadata.Count == candidates.Count)
        {
            metadata = candidates.Count > 1 ? [] : metadata.FindAll(column => ValueColumns.IsConstant(column, table));
        }

        if (metadata.Count > 0)
        {
            var titles = Quote.List(metadata.Select(column => column.Heading));
            table.Reading.Warn($"These columns seem to describe the station or its readings, and were not read: {titles}.");
            candidates.RemoveAll(metadata.Contains);
        }
    }

    /// <summary>
    /// Whether the columns measure different things, as one in °C and one in hPa do, or one titled "tmax". They then cannot be
    /// the sites of a wide table.
    /// </summary>
    private static bool StateDifferentQuantities(List<Column> columns)
    {
        var units = columns.Select(column => column.Unit ?? column.Note).OfType<string>().Where(IsSymbol).ToList();
        return units.Exists(unit => UnitConversion.Factor(unit, units[0]) is null) || columns.Exists(ValueColumns.IsWeather);

        static bool IsSymbol(string note) => UnitConversion.IsKnown(note) || note is "%" or "hPa" or "kPa" or ['°', ..];
    }

    private static Column OnlyValue(Table table, List<Column> candidates)
    {
        var likeliest = new[] { ColumnRole.Value, ColumnRole.Measure, ColumnRole.Unknown }
            .Select(role => candidates.FindAll(column => column.Role == role))
            .FirstOrDefault(columns => columns.Count > 0, []);
        if (likeliest is not [var value])
        {
            throw table.Header.Place.Error(
                likeliest.Count == 0
                    ? $"None of the columns {Quote.List(table.Columns.Select(column => column.Title))} holds values. "
                        + "Name the column of values with --column."
                    : $"The values may be in {Quote.List(likeliest.Select(column => column.Title))}. Choose one with --column "
                        + "(and a second load with --paired-column), or give --table wide if each is a site.",
                "column"
            );
        }

        var paired = table.Reading.Options.PairedColumn;
        var unread = candidates.FindAll(column => column != value && !(paired is not null && column.IsCalled(paired)));
        if (unread.Count > 0)
        {
            var others = unread.Select(column => column.Title);
            table.Reading.Warn(
                $"Values were taken from {Quote.Text(value.Title)}, not {Quote.List(others)}. To choose, give --column."
            );
        }

        return value;
    }

    /// <summary>
    /// Finds the column of mean sea levels: one with that title, numbers, and either no unit or a unit of length. In a wide
    /// table such a column is a site instead.
    /// </summary>
    private static Column? MeanSeaLevelIn(Table table) =>
        table.Reading.Options.Table != TableKind.Wide
        && table.FirstOf("meansealevel", "msl") is { } column
        && (column.Unit is null || UnitConversion.Metres(column.Unit) is not null)
        && table.FirstRows.All(row => Numbers.IsNumber(row[column]) || Numbers.IsMissing(row[column]))
            ? column
            : null;

    private static bool IsMonth(Column column) => Dates.MonthNamed(column.Name) is not null;
}
