using Freeboard.Extremes;

namespace Freeboard.Formats.Tables;

/// <summary>What a column means, judging by its title.</summary>
internal enum ColumnRole
{
    Unknown,
    Id,
    Site,
    Name,
    Latitude,
    Longitude,
    Unit,
    Hazard,
    Agency,
    Series,
    YearBasis,
    Year,
    WaterYear,
    Month,
    Day,
    Hour,
    Minute,
    Date,
    Time,

    /// <summary>A column with a title such as "value" or "reading".</summary>
    Value,

    /// <summary>A column named for a quantity or a unit.</summary>
    Measure,
    Codes,
    Flags,
    HighestSince,
    Asset,
    Capacity,
    CapacityCv,
    CapacityDistribution,

    /// <summary>A height whose title does not say what it is measured from.</summary>
    Crest,

    /// <summary>
    /// The plain titles "stage", "elevation", "datum" and "datum offset" also occur in tables of other kinds. So they get this
    /// role and the next three only once the table is known to hold assets.
    /// </summary>
    Stage,
    Elevation,
    Datum,
    DatumOffset,
    Fragility,
    CapacityLoss,
    CapacityYear,
    UpgradeYear,
    UpgradeLevel,
    DesignReturnPeriod,
    Built,
    EndOfLife,
    AssetValue,
    Currency,
    Damage,
    Portfolio,
}
