using System.Text.RegularExpressions;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Risk;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>Reads one row of a table of assets, once <see cref="AssetTable"/> has chosen the columns.</summary>
internal static partial class AssetCells
{
    private const StringSplitOptions TrimmedParts = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <summary>
    /// The columns that hold levels. The first that a row fills shows whether the asset is given by a capacity, a stage or an
    /// elevation.
    /// </summary>
    private static readonly ColumnRole[] LevelRoles =
    [
        ColumnRole.Capacity,
        ColumnRole.Stage,
        ColumnRole.Elevation,
        ColumnRole.Fragility,
        ColumnRole.CapacityLoss,
        ColumnRole.UpgradeLevel,
        ColumnRole.DatumOffset,
    ];

    public static Asset AssetIn(Row row, Dictionary<ColumnRole, Column?> columns, Dictionary<ColumnRole, NumberColumn> numbers)
    {
        double? Number(ColumnRole role) =>
            numbers.GetValueOrDefault(role)?.Read(row) is { } read && !Numbers.IsMissingValueCode(read) ? read : null;
        string? Text(ColumnRole role) => row.TextUnlessMissing(columns[role]);

        var (latitude, longitude) = Coordinates.In(row, columns[ColumnRole.Latitude], columns[ColumnRole.Longitude]);
        var capacity = Number(ColumnRole.Capacity);
        var (stage, elevation) = capacity is null ? (Number(ColumnRole.Stage), Number(ColumnRole.Elevation)) : (null, null);
        var titledDatum = elevation is null ? null : columns[ColumnRole.Elevation]!.Datum;
        return new Asset
        {
            Site = Text(ColumnRole.Site) is null ? "" : row.IdOf(columns[ColumnRole.Site])!,
            Name = row.TextOf(columns[ColumnRole.Name]),
            Latitude = latitude,
            Longitude = longitude,
            Capacity = capacity,
            Stage = stage,
            Elevation = elevation,
            Datum = stage is null ? Text(ColumnRole.Datum) ?? titledDatum : null,
            DatumOffset = Number(ColumnRole.DatumOffset),
            DesignReturnPeriod = Number(ColumnRole.DesignReturnPeriod),
            CapacityCv = Number(ColumnRole.CapacityCv),
            CapacityDistribution = RecordCells.Choice<CapacityDistribution>(row, columns[ColumnRole.CapacityDistribution]),
            Fragility = Text(ColumnRole.Fragility) is { } curve
                ? CurveText.Fragility(curve, problem => row.Place.Error(problem))
                : null,
            Deterioration = DeteriorationIn(row, Number(ColumnRole.CapacityLoss), columns[ColumnRole.CapacityYear]),
            Upgrade = UpgradeIn(row, Number(ColumnRole.UpgradeLevel), columns[ColumnRole.UpgradeYear]),
            Built = TimeColumns.YearIn(row, columns[ColumnRole.Built]),
            EndOfLife = TimeColumns.YearIn(row, columns[ColumnRole.EndOfLife]),
            Value = Number(ColumnRole.AssetValue),
            Currency = Text(ColumnRole.Currency) ?? CurrencyOf(columns[ColumnRole.AssetValue], row),
            Damage = Text(ColumnRole.Damage) is { } damage ? DamageIn(damage, row) : null,
            Portfolios = Text(ColumnRole.Portfolio)?.Split([',', ';', '|'], TrimmedParts),
        };
    }

    /// <summary>
    /// Finds the currency from a code in the title, as in <c>Value (EUR)</c>, or from a sign in the cell. Without it, amounts in
    /// different currencies would be added up.
    /// </summary>
    private static string? CurrencyOf(Column? worth, Row row)
    {
        if (worth?.Title is [.., '(' or '[', >= 'A' and <= 'Z', >= 'A' and <= 'Z', >= 'A' and <= 'Z', ')' or ']'])
        {
            return worth.Title[^4..^1];
        }

        return row[worth].FirstOrDefault(sign => sign is '€' or '£') switch
        {
            '€' => "EUR",
            '£' => "GBP",
            _ => null,
        };
    }

    /// <summary>
    /// The unit of an asset's levels. They must all be in one unit, so a column whose title states another is refused.
    /// </summary>
    public static string? UnitIn(Row row, Dictionary<ColumnRole, Column?> columns)
    {
        bool IsFilled(ColumnRole role) => !Numbers.IsMissing(row[columns[role]]);

        var roles = LevelRoles.Where(role =>
            IsFilled(role) && !(role is ColumnRole.Stage or ColumnRole.Elevation && IsFilled(ColumnRole.Capacity))
        );
        List<Column> filled = [.. roles.Select(role => columns[role]!)];
        var terms = roles.FirstOrDefault(ColumnRole.Capacity);
        var isHeight = terms is ColumnRole.Stage or ColumnRole.Elevation;
        var main = columns[isHeight || terms == ColumnRole.Fragility ? terms : ColumnRole.Capacity];

        // For a height, the unit in the title wins. In a table that mixes flows and heights, the column of units may be meant
        // only for the flows.
        var unit = (isHeight ? main!.Unit : null) ?? row.TextOf(columns[ColumnRole.Unit]) ?? main?.Unit;
        bool Differs(Column column) =>
            column != main && UnitOfTitle(column) is { } own && (unit is null || UnitConversion.Factor(own, unit) != 1);

        return filled.Find(Differs) is { } other
            ? throw row.Place.Error(
                $"Column {Quote.Text(other.Title)} must be in the unit of the asset's capacity, which is {unit ?? "not stated"}.",
                "unit"
            )
            : unit;
    }

    /// <summary>A loss may be titled as a rate, as in <c>Capacity loss (mm/yr)</c>.</summary>
    private static string? UnitOfTitle(Column column) =>
        column.Unit ?? (YearlyUnit().Match(column.Title) is { Success: true } rate ? rate.Groups["unit"].Value : null);

    private static Deterioration? DeteriorationIn(Row row, double? loss, Column? yearColumn) =>
        (loss, TimeColumns.YearIn(row, yearColumn)) switch
        {
            (null or 0, _) => null,
            ({ } perYear, { } year) => new Deterioration(perYear, year),
            _ => throw row.Place.Error("A capacity_loss needs a capacity_year: the year in which the capacity was as stated."),
        };

    private static PlannedUpgrade? UpgradeIn(Row row, double? level, Column? yearColumn) =>
        (level, TimeColumns.YearIn(row, yearColumn)) switch
        {
            (null, null) => null,
            ({ } raised, { } year) => new PlannedUpgrade(year, raised),
            _ => throw row.Place.Error("A planned upgrade needs both an upgrade_year and an upgrade_level."),
        };

    private static List<DamagePoint> DamageIn(string text, Row row)
    {
        Exception Refuse(string point) =>
            row.Place.Error($"{Quote.Text(point)} is not a point of a damage curve. Write the curve as '0:0.2 1.5:1'.");

        return CurveText.Points(text, Refuse).ConvertAll(point => new DamagePoint(point.X, point.Y));
    }

    [GeneratedRegex(@"[(\[]\s*(?<unit>[^)\]]+?)\s*(/|per |a )\s*(year|yr|y|a)\s*[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex YearlyUnit();
}
