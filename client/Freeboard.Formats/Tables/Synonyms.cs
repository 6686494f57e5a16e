using Freeboard.Extremes;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Maps the column titles that people and agencies use to their roles. Titles are written as <see cref="Column.Key"/> gives
/// them.
/// </summary>
internal static class Synonyms
{
    private static readonly Dictionary<string, Hazard?> Measures = Expand<Hazard?>(
        (
            Hazard.River,
            "flow discharge q streamflow peakflow peakdischarge peakstreamflow annualpeakflow maxflow qmax qpeak "
                + "stage gageht gageheight gaugeheight riverlevel abfluss debit caudal"
        ),
        (Hazard.Tide, "sealevel sl tide tidelevel surge highest"),
        (Hazard.Rain, "rain rainfall precipitation precip prcp niederschlag"),
        (Hazard.Wind, "wind windspeed gust windgust"),
        (Hazard.Waves, "wave waves waveheight hs"),
        (null, "level waterlevel height depth speed peak annualpeak max maximum annualmax annualmaximum amax")
    );

    private static readonly Dictionary<string, ColumnRole> Roles = Expand(
        (ColumnRole.Id, "id identifier"),
        (
            ColumnRole.Site,
            "site siteid siteno sitenumber sitecode station stationid stationno stationnumber stationcode stationsid "
                + "gauge gaugeid gaugeno gage gageid gageno staid monitoringlocationid locationid climateidentifier climateid"
        ),
        (ColumnRole.Name, "name sitename stationname stationnm gaugename gagename assetname damname"),
        (ColumnRole.Latitude, "lat latitude declatva latdd"),
        (ColumnRole.Longitude, "lon long lng longitude declongva londd"),
        (ColumnRole.Unit, "unit units uom unitofmeasure"),
        (ColumnRole.Hazard, "hazard hazardtype peril"),
        (ColumnRole.Agency, "agency agencycd"),
        (ColumnRole.Series, "series"),
        (ColumnRole.YearBasis, "yearbasis"),
        (ColumnRole.Year, "year yr yyyy yy calendaryear jahr annee année año"),
        (ColumnRole.WaterYear, "wateryear wy wateryr hydrologicalyear hydrologicyear"),
        (ColumnRole.Month, "month mo mon monat"),
        (ColumnRole.Day, "day dy dd"),
        (ColumnRole.Hour, "hour hr hh"),
        (ColumnRole.Minute, "minute"),
        (
            ColumnRole.Date,
            "date datetime timestamp peakdt peakdate observationdate obsdate eventdate localdate yyyymmdd messdatum "
                + "fecha dateheure"
        ),
        (ColumnRole.Time, "time hhmm"),
        (ColumnRole.Value, "value val peakva peakvalue observation observed reading measurement wert valeur valor"),
        (ColumnRole.Codes, "codes code peakcd peakcodes peakcode"),
        (ColumnRole.Flags, "flag flags quality qualifier qualifiers qualitycode"),
        (ColumnRole.HighestSince, "highestsince yearlastpk"),
        (ColumnRole.Asset, "asset assetid assetno structureid damid structurenumber008"),
        (ColumnRole.Capacity, "capacity designflow"),
        (ColumnRole.Crest, "crest crestlevel crestheight designlevel decklevel"),
        (ColumnRole.Stage, "creststage"),
        (ColumnRole.Elevation, "crestelevation crestelev deckelevation deckelev topelevation overtoppingelevation"),
        (ColumnRole.CapacityCv, "capacitycv"),
        (ColumnRole.CapacityDistribution, "capacitydistribution"),
        (ColumnRole.Fragility, "fragility fragilitycurve"),
        (ColumnRole.CapacityLoss, "capacityloss capacitylossperyear"),
        (ColumnRole.CapacityYear, "capacityyear"),
        (ColumnRole.UpgradeYear, "upgradeyear"),
        (ColumnRole.UpgradeLevel, "upgradelevel upgradecapacity upgradeto"),
        (ColumnRole.DesignReturnPeriod, "designreturnperiod returnperiod designperiod designrp standardofprotection"),
        (ColumnRole.Built, "built yearbuilt builtyear buildyear constructed constructionyear yearcompleted commissioned"),
        (ColumnRole.EndOfLife, "endoflife eol lastyear"),
        (ColumnRole.AssetValue, "assetvalue replacementvalue replacementcost"),
        (ColumnRole.Currency, "currency"),
        (ColumnRole.Damage, "damage damagecurve"),
        (ColumnRole.Portfolio, "portfolio portfolios")
    );

    public static ColumnRole RoleOf(string key) => Measures.ContainsKey(key) ? ColumnRole.Measure : Roles.GetValueOrDefault(key);

    public static Hazard? HazardOf(string key) => Measures.GetValueOrDefault(key);

    private static Dictionary<string, T> Expand<T>(params (T Meaning, string Keys)[] groups) =>
        groups.SelectMany(group => group.Keys.Split(' '), (group, key) => KeyValuePair.Create(key, group.Meaning)).ToDictionary();
}
