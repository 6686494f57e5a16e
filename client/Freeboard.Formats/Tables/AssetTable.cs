using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Risk;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

internal sealed class AssetTable : ITableFormat
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    private static readonly Role[] NumberRoles = [Role.Capacity, Role.DesignReturnPeriod, Role.CapacityCv, Role.Worth];

    private static readonly Role[] OtherRoles =
    [
        Role.Site,
        Role.Name,
        Role.Latitude,
        Role.Longitude,
        Role.Built,
        Role.EndOfLife,
        Role.Unit,
        Role.Currency,
        Role.CapacityDistribution,
        Role.Damage,
        Role.Portfolio,
    ];

    public string Name => "table of assets";

    public bool Recognises(Table table) =>
        table.Has(Role.Capacity, Role.DesignReturnPeriod, Role.Asset)
        && table.Has(Role.Asset, Role.Id, Role.Name)
        && table.Reading.Options.Column is null;

    public void Read(Table table)
    {
        var id = table[Role.Asset]
            ?? table[Role.Id]
            ?? table[Role.Name]
            ?? throw table.Header.Place.Error("A table of assets needs a column 'id'.");
        var columns = NumberRoles.Concat(OtherRoles).ToDictionary(role => role, role => table[role]);
        columns[Role.Worth] ??= table[Role.Value];
        var numbers = NumberRoles
            .Where(role => columns[role] is not null)
            .ToDictionary(role => role, role => new NumberColumn(columns[role]!, table.Reading));
        table.Survey([.. numbers.Values]);

        var tags = RecordCells.TagColumns(table, [id, .. columns.Values]);
        if (tags.Count > 0)
        {
            table.Reading.Warn($"These columns were kept as tags: {Quote.List(tags.Select(column => column.Title))}.");
        }

        var seen = new Dictionary<string, Row>();
        foreach (var row in table.Rows())
        {
            var asset = row.TextOf(id) ?? throw row.Place.Error("The asset has no id.");
            if (RecordCells.IsFirst(asset, row, seen, table.Reading))
            {
                var read = AssetIn(row, columns, numbers) with { Id = asset, Tags = RecordCells.Tags(row, tags) };
                var unit = row.TextOf(columns[Role.Unit]) ?? columns[Role.Capacity]?.Unit;
                table.Reading.Assets.Add(new Located<AssetRow>(new AssetRow(read, unit), row.Place));
            }
        }
    }

    private static Asset AssetIn(Row row, Dictionary<Role, Column?> columns, Dictionary<Role, NumberColumn> numbers)
    {
        double? Number(Role role) => numbers.GetValueOrDefault(role)?.Read(row);
        string? Text(Role role) => Numbers.IsMissing(row[columns[role]]) ? null : row[columns[role]];

        var (latitude, longitude) = Coordinates.In(row, columns[Role.Latitude], columns[Role.Longitude]);
        return new Asset
        {
            Site = Text(Role.Site) ?? "",
            Name = row.TextOf(columns[Role.Name]),
            Latitude = latitude,
            Longitude = longitude,
            Capacity = Number(Role.Capacity),
            DesignReturnPeriod = Number(Role.DesignReturnPeriod),
            CapacityCv = Number(Role.CapacityCv),
            CapacityDistribution = RecordCells.Choice<CapacityDistribution>(row, columns[Role.CapacityDistribution]),
            Built = TimeColumns.YearIn(row, columns[Role.Built]),
            EndOfLife = TimeColumns.YearIn(row, columns[Role.EndOfLife]),
            Value = Number(Role.Worth),
            Currency = Text(Role.Currency) ?? CurrencyOf(columns[Role.Worth], row),
            Damage = Text(Role.Damage)?.Split([' ', ';', '|'], Tidy).Select(point => DamagePointIn(point, row)).ToList(),
            Portfolios = Text(Role.Portfolio)?.Split([',', ';', '|'], Tidy),
        };
    }

    /// <summary>A code in the title, as in <c>Value (EUR)</c>, or a sign in the cell: unlike sums must not be added up.</summary>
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

    private static DamagePoint DamagePointIn(string text, Row row) =>
        text.Split(':').Select(part => Numbers.Parse(part.Replace(',', '.'))).ToList() is [{ } excess, { } fraction]
            ? new DamagePoint(excess, fraction)
            : throw row.Place.Error($"{Quote.Text(text)} is not a point of a damage curve. Write the curve as '0:0.2 1.5:1'.");
}
