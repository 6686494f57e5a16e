namespace Freeboard.Formats.Agencies;

/// <summary>The agencies whose sites can be synchronised.</summary>
public static class AgencyNames
{
    public const string Usgs = "usgs";
    public const string NoaaTides = "noaa-coops";
}
