using System.Text.RegularExpressions;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Risk;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>Reads the user's own table of assets.</summary>
internal sealed partial class AssetTable : ITableFormat
{
    private static readonly ColumnRole[] NumberRoles =
    [
        ColumnRole.Capacity,
        ColumnRole.DesignReturnPeriod,
        ColumnRole.CapacityCv,
        ColumnRole.CapacityLoss,
        ColumnRole.UpgradeLevel,
        ColumnRole.Stage,
        ColumnRole.Elevation,
        ColumnRole.DatumOffset,
        ColumnRole.AssetValue,
    ];

    private static readonly ColumnRole[] OtherRoles =
    [
        ColumnRole.Site,
        ColumnRole.Name,
        ColumnRole.Latitude,
        ColumnRole.Longitude,
        ColumnRole.Built,
        ColumnRole.EndOfLife,
        ColumnRole.Unit,
        ColumnRole.Currency,
        ColumnRole.CapacityDistribution,
        ColumnRole.Fragility,
        ColumnRole.CapacityYear,
        ColumnRole.UpgradeYear,
        ColumnRole.Damage,
        ColumnRole.Portfolio,
    ];

    public string Name => "table of assets";

    public TableKind? Kind => TableKind.Assets;

    public bool Recognises(Table table)
    {
        var hasCapacity = table.Has(ColumnRole.Capacity, ColumnRole.Fragility, ColumnRole.DesignReturnPeriod);
        var hasHeight = table.Has(ColumnRole.Crest, ColumnRole.Stage, ColumnRole.Elevation);
        var describesAssets =
            hasCapacity || hasHeight || table.Has(ColumnRole.Asset) || table.HoldsShapes || DescribesThingsAtSites(table);
        return describesAssets
            && table.Has(ColumnRole.Asset, ColumnRole.Id, ColumnRole.Name)
            && table.Reading.Options.Column is null;
    }

    public void Read(Table table)
    {
        var id = table[ColumnRole.Asset]
            ?? table[ColumnRole.Id]
            ?? table[ColumnRole.Name]
            ?? throw table.Header.Place.Error("A table of assets needs a column 'id'.");
        var columns = NumberRoles.Concat(OtherRoles).ToDictionary(role => role, role => table[role]);
        columns[ColumnRole.AssetValue] ??= table[ColumnRole.Value];
        columns[ColumnRole.Stage] ??= WithNumbers(table, table["stage"]);
        columns[ColumnRole.Elevation] ??= WithNumbers(table, table.FirstOf("elevation", "elev"));
        columns[ColumnRole.Datum] = table.FirstOf("datum", "verticaldatum");
        columns[ColumnRole.DatumOffset] = table["datumoffset"];
        var crest = TakeCrest(table, columns);
        RequireNoStorage(table, columns[ColumnRole.Capacity]);
        var tags = RecordCells.TagColumns(table, [id, .. columns.Values]);
        RecordMeanings(table, id, columns, tags, crest);
        var numbers = NumberRoles
            .Where(role => columns[role] is not null)
            .ToDictionary(role => role, role => new NumberColumn(columns[role]!, table.Reading));
        table.DetectFormats([.. numbers.Values]);

        var catchments = new CatchmentColumns(table);
        if (tags.Except(catchments.Used).ToList() is [_, ..] unused)
        {
            table.Reading.Warn($"These columns were kept as tags: {Quote.List(unused.Select(column => column.Title))}.");
        }

        // In a row with a capacity, an elevation may be that of the ground and a stage that of a gauge. So both are kept only as
        // tags.
        List<Column> tagsBesideCapacity =
        [
            .. tags,
            .. new[] { columns[ColumnRole.Stage], columns[ColumnRole.Elevation] }.OfType<Column>(),
        ];
        var present = AssetColumns.Of(
            columns.Where(each => each.Value is not null).Select(each => each.Key),
            columns[ColumnRole.Capacity] is null ? tags : tagsBesideCapacity
        );
        WarnOfGapMarks(table, numbers.Values);
        var seen = new Dictionary<string, Row>();
        foreach (var row in table.Rows())
        {
            var asset = row.IdOf(id) ?? throw row.Place.Error("The asset has no id. Give it one, or remove the row.");
            if (RecordCells.IsFirst(asset, row, seen, table.Reading))
            {
                var (read, unit) = (AssetCells.AssetIn(row, columns, numbers), AssetCells.UnitIn(row, columns));
                read = read with
                {
                    Id = asset,
                    HeightUnit = (read.Stage ?? read.Elevation) is null || unit is null ? null : UnitConversion.Canonical(unit),
                    Tags = RecordCells.Tags(row, read.Capacity is null ? tags : tagsBesideCapacity),
                };
                if (read.Capacity is not null && tagsBesideCapacity.Except(tags).Any(column => !Numbers.IsMissing(row[column])))
                {
                    table.Reading.Warn("Where a row has a capacity, its stage or elevation was kept as a tag.");
                }

                var isFlow = unit is not null && UnitConversion.Metres(unit) is null;
                var described = new AssetRow(read, unit)
                {
                    Catchment = catchments.In(row),
                    Columns = present,
                    Question = crest is null || read.Capacity is null || isFlow ? null : QuestionAbout(crest),
                };
                if (described.Question is { } question)
                {
                    table.Reading.Warn($"Unless the sites are tide or wave gauges, an import will ask about this: {question}");
                }

                table.Reading.Assets.Add(new Located<AssetRow>(described, row.Place));
            }
        }
    }

    /// <summary>
    /// Recognises assets that have no column of capacities. Tables of sites and of observations may have elevations and stages
    /// too, but only assets have both an id and a site.
    /// </summary>
    private static bool DescribesThingsAtSites(Table table) =>
        table.Has(ColumnRole.Site)
        && table.Has(ColumnRole.Id)
        && !table.Has(ColumnRole.Year, ColumnRole.WaterYear, ColumnRole.Date, ColumnRole.Time)
        && (table.FirstOf("stage", "elevation") is not null || TableAmbiguity.HasTitleOfAssets(table));

    private static Column? WithNumbers(Table table, Column? column) => table.HoldsNumbers(column) ? column : null;

    /// <summary>
    /// Decides what a column such as <c>Crest level</c> is, unless another column gives the capacity. It is an elevation if its
    /// title names a datum, and otherwise the capacity.
    /// </summary>
    /// <returns>
    /// The column if it was only assumed to be the capacity, so that the user may have to confirm it. Otherwise null.
    /// </returns>
    private static Column? TakeCrest(Table table, Dictionary<ColumnRole, Column?> columns)
    {
        var isStated = columns[ColumnRole.Capacity] is not null || columns.Values.Any(IsChosenHeight);
        if (isStated || table[ColumnRole.Crest] is not { } crest)
        {
            return null;
        }

        var namesDatum = crest.Datum is not null;
        columns[namesDatum ? ColumnRole.Elevation : ColumnRole.Capacity] = crest;
        return namesDatum ? null : crest;
    }

    private static bool IsChosenHeight(Column? column) => column is { IsChosen: true, Key: "stage" or "elevation" };

    private static string QuestionAbout(Column crest) =>
        $"{Quote.Text(crest.Heading)} may be an elevation on a vertical datum, a stage above the gauge's zero, or a capacity "
        + $"in the site's unit. Say which, as in --columns \"{crest.Heading}=elevation\".";

    /// <summary>
    /// Refuses a capacity in a unit of volume, power or weight. "Capacity" often means a dam's storage, a plant's power or a
    /// bridge's load, none of which is a flood level.
    /// </summary>
    private static void RequireNoStorage(Table table, Column? capacity)
    {
        if (capacity is { IsChosen: false, Note: { } note } && UnitOfOtherCapacity().IsMatch(note))
        {
            throw table.Header.Place.Error(
                $"{Quote.Text(capacity.Heading)} does not seem to be the flow or level at which the asset fails. "
                    + $"Say what it is, as in --columns \"{capacity.Heading}=tag\".",
                ColumnMeaning.Option
            );
        }
    }

    private static void WarnOfGapMarks(Table table, IEnumerable<NumberColumn> columns)
    {
        foreach (var numbers in columns)
        {
            var subject = $"Column {Quote.Text(numbers.Column.Heading)}";
            var values = table.Rows(report: false).Select(numbers.Read).OfType<double>().ToLookup(Numbers.IsMissingValueCode);
            MissingValueCodes.Check(values[false], subject, table.Reading);
            if (values[true].Any())
            {
                table.Reading.Warn($"{subject} has {values[true].First()}, which was taken for a missing value.");
            }
        }
    }

    private static void RecordMeanings(
        Table table,
        Column id,
        Dictionary<ColumnRole, Column?> columns,
        List<Column> tags,
        Column? crest
    )
    {
        table.RecordMeaning(ColumnMeaning.Tag, tags);
        foreach (var (role, column) in columns.Where(each => each.Value != crest))
        {
            table.RecordMeaning(ColumnMeaning.NameOf(role), column);
        }

        table.RecordMeaning("id", id);
    }

    [GeneratedRegex(@"^(acre.?f(ee)?t|ac.?ft|af|[hkM]?m.?[3³]|ml|gl|gal\w*|[mk]w|t|tons?|tonnes?)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfOtherCapacity();
}
