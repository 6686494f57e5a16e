using System.Text.RegularExpressions;
using Freeboard.Extremes;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Refuses a table that could be of two kinds, and asks the user which it is. Guessing is unsafe: if a list of structures were
/// read as observations, their costs would become floods.
/// </summary>
internal static partial class TableAmbiguity
{
    private const string OwnLabels = "each row has an id or a name of its own";

    private static readonly ColumnRole[] RolesOfAssets =
    [
        ColumnRole.Asset,
        ColumnRole.Capacity,
        ColumnRole.Crest,
        ColumnRole.Elevation,
        ColumnRole.Stage,
        ColumnRole.Fragility,
        ColumnRole.DesignReturnPeriod,
        ColumnRole.Built,
        ColumnRole.EndOfLife,
        ColumnRole.AssetValue,
        ColumnRole.Currency,
    ];

    /// <summary>Whether a title is one that only a table of assets needs.</summary>
    public static bool HasTitleOfAssets(Table table) => table.Has(RolesOfAssets);

    /// <exception cref="FileFormatException">The table may also be of another kind.</exception>
    public static void Check(Table table, TableKind kind)
    {
        var (other, sign) = kind switch
        {
            TableKind.Observations => (TableKind.Assets, SignAgainstObservations(table)),
            TableKind.Sites => (TableKind.Assets, SignAgainstSites(table)),
            TableKind.Rating => (TableKind.Assets, SignAgainstRating(table)),
            TableKind.Assets => (TableKind.Observations, SignAgainstAssets(table)),
            _ => (kind, null),
        };
        if (sign is not null)
        {
            var (first, second) = (Names.Of(other), Names.Of(kind));
            throw table.Header.Place.Error(
                $"This table may hold {first} or {(kind == TableKind.Rating ? "a rating" : second)}: {sign}. "
                    + $"Say which with --table {first} or --table {second}. To say what a column is, use --columns.",
                "table"
            );
        }
    }

    private static string? SignAgainstObservations(Table table)
    {
        if (table.Reading.Options is not { Column: null, PairedColumn: null })
        {
            return null;
        }

        var time = TimeColumns.Of(table);
        var labels = table.Columns.Where(column => !time.Uses(column) && LabelsEachRow(table, column)).ToList();
        if ((time.IsEmpty || labels.Count > 0) && ColumnOfAssets(table) is { } ofAssets)
        {
            return $"it has a column {Quote.Text(ofAssets.Heading)}";
        }

        if (time.IsEmpty)
        {
            var other = labels.FirstOrDefault() ?? SecondQuantity(table) ?? (table.Has(ColumnRole.Site) ? IdOf(table) : null);
            return other is null ? null : $"it has no years or dates, and a column {Quote.Text(other.Heading)}";
        }

        // A database gives each observation an id too. So in a table with full dates, a unique id alone does not suggest assets.
        var hasOwnId = labels.Exists(column => column.Role == ColumnRole.Id);
        var hasOwnName = labels.Exists(column => column.Role == ColumnRole.Name);
        var hasHeight = table["elevation"] is not null;
        if (!table.Has(ColumnRole.Site))
        {
            return hasOwnId && hasOwnName && time.Date is null ? OwnLabels : null;
        }

        var idSuggestsAssets = hasOwnId && (time.Date is null || hasHeight);
        var nameSuggestsAssets = hasOwnName && (table.Has(ColumnRole.Id) || SitesRepeat(table));
        return idSuggestsAssets || nameSuggestsAssets ? OwnLabels : null;
    }

    private static string? SignAgainstSites(Table table)
    {
        if (table.Has(ColumnRole.Site) && table.Has(ColumnRole.Id))
        {
            return "it has both an id and a site";
        }

        return ColumnOfAssets(table) is { } column ? $"it has a column {Quote.Text(column.Heading)}" : null;
    }

    private static string? SignAgainstRating(Table table)
    {
        var label = table.Columns.FirstOrDefault(column =>
            column.Role is ColumnRole.Id or ColumnRole.Name && LabelsEachRow(table, column)
        );
        return (ColumnOfAssets(table) ?? label) is { } column ? $"it has a column {Quote.Text(column.Heading)}" : null;
    }

    private static string? SignAgainstAssets(Table table)
    {
        var hasCapacity = table.Has(
            ColumnRole.Capacity,
            ColumnRole.Fragility,
            ColumnRole.DesignReturnPeriod,
            ColumnRole.Elevation,
            ColumnRole.Stage
        );
        var mayBeMeasured = table.Has(ColumnRole.Value, ColumnRole.Measure, ColumnRole.Crest);
        var isDated = table.Has(ColumnRole.Year, ColumnRole.WaterYear, ColumnRole.Date);
        return isDated && mayBeMeasured && !hasCapacity && !table.HoldsShapes ? "it has years or dates, and no capacity" : null;
    }

    private static Column? ColumnOfAssets(Table table) =>
        table.Columns.FirstOrDefault(column =>
            RolesOfAssets.Contains(column.Role)
            || (column is { Role: ColumnRole.Unknown, IsOnlyTag: false } && WordOfAssets().IsMatch(column.Name))
            || (column.Role == ColumnRole.Value && HoldsMoney(table, column))
        );

    private static bool HoldsMoney(Table table, Column column) =>
        column.Note is "$" or "€" or "£" or "USD" or "EUR" or "GBP" or "CAD" or "AUD"
        || table.FirstRows.Exists(row => row[column].AsSpan().ContainsAny("$€£"));

    /// <summary>Whether the column holds text that is different in every row, as the names of structures are.</summary>
    private static bool LabelsEachRow(Table table, Column column) =>
        column is { Role: ColumnRole.Id or ColumnRole.Asset or ColumnRole.Name or ColumnRole.Unknown, IsOnlyTag: false }
        && table.FirstRows.Exists(row => !Numbers.IsNumber(row[column]) && !Numbers.IsMissing(row[column]))
        && table.FirstRows.DistinctBy(row => row[column]).Count() == table.FirstRows.Count;

    /// <summary>A column of numbers beside the one that is titled as the value.</summary>
    private static Column? SecondQuantity(Table table) =>
        table.Has(ColumnRole.Value)
            ? table.Columns.FirstOrDefault(column =>
                column.Role != ColumnRole.Value && ValueColumns.MayHoldValues(column, table)
            )
            : null;

    private static Column? IdOf(Table table) => table.Columns.FirstOrDefault(column => column.Role == ColumnRole.Id);

    private static bool SitesRepeat(Table table) =>
        table.FirstRows.DistinctBy(row => row[table[ColumnRole.Site]]).Count() < table.FirstRows.Count;

    [GeneratedRegex(
        @"(?<![a-z])(asset|structure|bridge|culvert|levee|dike|dam|deck|crest|soffit|chord|spillway|cost|built)(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WordOfAssets();
}
