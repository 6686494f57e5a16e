using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Reads a table of costed upgrades for a plan. Such tables are never imported, so this format is not among the
/// <see cref="KnownFormats"/>.
/// </summary>
public sealed class UpgradeTable : ITableFormat
{
    private static readonly string[] AssetKeys = ["asset", "assetid", "id", "assetname"];
    private static readonly string[] CapacityKeys = ["capacity", "newcapacity", "requiredcapacity"];
    private static readonly string[] CrestKeys = ["crest", "newcrest", "elevation", "newelevation"];

    private readonly List<UpgradeOption> options = [];
    private readonly HashSet<string> ids;
    private readonly ILookup<string?, string> idsByName;

    private UpgradeTable(IReadOnlyList<Asset> assets)
    {
        ids = [.. assets.Select(asset => asset.Id)];
        idsByName = assets.ToLookup(asset => asset.Name, asset => asset.Id, StringComparer.OrdinalIgnoreCase);
    }

    string ITableFormat.Name => "table of upgrades";

    /// <summary>Reads the table from text, a workbook or any other file that holds one.</summary>
    /// <param name="assets">The portfolio's assets. The file may refer to one by its id or by its name.</param>
    /// <exception cref="FileFormatException">The file is malformed, or holds no upgrade.</exception>
    public static List<UpgradeOption> Read(Stream bytes, string name, IReadOnlyList<Asset> assets)
    {
        var format = new UpgradeTable(assets);
        var reading = new FileReading(name, new ReadOptions(), ReadLimits.Default) { OnlyTable = format };
        DataFile.ReadInto(reading, bytes);
        return format.options.Count > 0
            ? format.options
            : throw reading.Start.Error(
                "The file holds no upgrades. It needs the columns 'asset', 'cost', and 'capacity' or 'crest'."
            );
    }

    bool ITableFormat.Recognises(Table table) => table.FirstOf(AssetKeys) is not null && table["cost"] is not null;

    void ITableFormat.Read(Table table)
    {
        // A workbook may have other sheets, as an exported plan does.
        if (!((ITableFormat)this).Recognises(table))
        {
            return;
        }

        NumberColumn? Numbers(string[] keys) =>
            table.FirstOf(keys) is { } column ? new NumberColumn(column, table.Reading) : null;

        var (capacities, crests) = (Numbers(CapacityKeys), Numbers(CrestKeys));
        var costs = new NumberColumn(table["cost"]! with { Role = ColumnRole.AssetValue }, table.Reading);
        table.DetectFormats([.. new[] { capacities, crests, costs }.OfType<NumberColumn>()]);
        foreach (var row in table.Rows())
        {
            table.Reading.CountRow(row.Place);
            var (capacity, crest) = (capacities?.Read(row), crests?.Read(row));
            if (capacity is null == crest is null)
            {
                throw row.Place.Error("The row needs either a capacity or a crest.");
            }

            var option = new UpgradeOption
            {
                Asset = IdOf(row.TextOf(table.FirstOf(AssetKeys)) ?? throw row.Place.Error("The row names no asset."), row.Place),
                Name = row.TextOf(table["upgrade"]),
                Capacity = capacity ?? crest!.Value,
                IsCrest = crest is not null,
                Unit = (crest is null ? capacities : crests)!.Column.Unit ?? row.TextOf(table["unit"]),
                Cost = costs.Read(row) ?? throw row.Place.Error("The row has no cost."),
                Currency = row.TextOf(table["currency"]),
            };
            options.Add(option);
        }
    }

    private string IdOf(string text, Place place)
    {
        List<string> matches = ids.Contains(text) ? [text] : [.. idsByName[text]];
        return matches switch
        {
            [var only] => only,
            [] => throw place.Error($"No asset of this portfolio has the id or the name {Quote.Text(text)}."),
            _ => throw place.Error(
                $"Several assets are called {Quote.Text(text)}. Give one of their ids: {Quote.List(matches)}."
            ),
        };
    }
}
