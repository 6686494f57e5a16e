using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>USGS annual peaks in RDB, or in a table saved from it.</summary>
internal sealed class UsgsPeaks : ITableFormat
{
    public static SeriesTraits Traits { get; } =
        new()
        {
            Hazard = Hazard.River,
            Kind = SeriesKind.Annual,
            Basis = YearBasis.Water,
            Agency = AgencyNames.Usgs,
        };

    public string Name => "USGS annual peaks";

    public bool Recognises(Table table) =>
        table["peakdt"] is not null && table["siteno"] is not null && table["peakva"] is not null;

    public void Read(Table table)
    {
        var value = table.Reading.Options.Column is null
            ? new ValueColumn(table["peakva"]!, null, Traits with { Unit = table["peakva"]!.Unit ?? "cfs" })
            : Elements.Choose(
                table,
                Traits,
                null,
                new("peak_va", "cfs", Hazard.River),
                new("gage_ht", "ft", Hazard.River),
                new("ag_gage_ht", "ft", Hazard.River)
            );

        // The codes of a stage have other meanings than those of a flow.
        var isFlow = value.Column.Key == "peakva";
        new SeriesLayout(new TimeColumns { Date = table["peakdt"] }, value)
        {
            Site = table["siteno"],
            Codes = isFlow ? table["peakcd"] : null,
            Flags = isFlow ? null : table[value.Column.Key + "cd"],
            Stage = isFlow ? table["gageht"] : null,
            HighestSince = isFlow ? table["yearlastpk"] : null,
        }.Read(table);
        UsgsComments.NameSites(table, value.Traits);
    }
}
