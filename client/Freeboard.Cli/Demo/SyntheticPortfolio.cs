using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Ratings;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Distributions;

namespace Freeboard.Cli.Demo;

public sealed record SyntheticSite(SiteDetails Details, List<Observation> Peaks, List<Asset> Assets)
{
    public Rating? Rating { get; init; }
}

/// <summary>
/// Invented river gauges and assets. Each year has its storms, which neighbours share; one site in seven has a trend.
/// </summary>
public static class SyntheticPortfolio
{
    public const int LastYear = 2024;

    private const int FirstYear = 1945;
    private const double StormDegrees = 3;
    private const double SharedVariance = 0.8;

    private static readonly (string Name, double Latitude, double Longitude)[] Regions =
    [
        ("Northwest", 45.5, -119),
        ("Great Basin", 39, -116.5),
        ("Southwest", 35, -109.5),
        ("Rockies", 44, -108.5),
        ("North Plains", 45, -98),
        ("South Plains", 33.5, -98.5),
        ("Midwest", 40, -91.5),
        ("South", 34.5, -86.5),
        ("Appalachians", 38, -81.5),
    ];

    private static readonly (string Type, double[] DesignPeriods, double Value)[] Kinds =
    [
        ("bridge", [50, 100, 100], 4e6),
        ("levee", [100, 200, 500], 15e6),
        ("dam", [500, 1_000, 10_000], 60e6),
        ("substation", [100, 200], 8e6),
    ];

    public static List<SyntheticSite> Generate(int siteCount, int assetCount, int seed)
    {
        var random = new Random(seed);
        var storms = (
            from north in Enumerable.Range(0, 10)
            from east in Enumerable.Range(0, 20)
            let strengths = Normal.Samples(random, 0, 1).Take(LastYear - FirstYear + 1).ToArray()
            select new StormCell(25 + (StormDegrees * north), -127 + (StormDegrees * east), strengths)
        ).ToList();
        var sites = Enumerable.Range(1, siteCount).Select(number => Site(number, storms, random)).ToList();
        for (var number = 1; number <= assetCount; number++)
        {
            var site = sites[number <= siteCount ? number - 1 : random.Next(siteCount)];
            site.Assets.Add(Asset(number, site.Details, random));
        }

        return sites;
    }

    private static SyntheticSite Site(int number, List<StormCell> storms, Random random)
    {
        var region = Regions[random.Next(Regions.Length)];
        var (radius, (sine, cosine)) = (Math.Sqrt(random.NextDouble()), Math.SinCos(Math.Tau * random.NextDouble()));
        var (latitude, longitude) = (region.Latitude + (3.3 * radius * sine), region.Longitude + (4.8 * radius * cosine));
        var details = new SiteDetails
        {
            Id = $"demo-{number:D4}",
            Name = $"Synthetic gauge {number}",
            Hazard = Hazard.River,
            Unit = "m3/s",
            Latitude = Math.Round(latitude, 4),
            Longitude = Math.Round(longitude, 4),
            Tags = new Dictionary<string, string> { ["region"] = region.Name },
        };
        var reach = storms
            .Select(cell => (cell.Strengths, Weight: cell.Reach(latitude, longitude)))
            .Where(cell => cell.Weight > 0.01)
            .ToList();
        var norm = Math.Sqrt(reach.Sum(cell => cell.Weight * cell.Weight) / SharedVariance);
        var (logMedian, spread) = (Normal.Sample(random, 5.5, 1), ContinuousUniform.Sample(random, 0.3, 0.7));
        var slope = random.Next(7) == 0 ? ContinuousUniform.Sample(random, -0.004, 0.014) : 0;
        var peaks = new List<Observation>();
        for (var year = LastYear - random.Next(30, LastYear - FirstYear); year <= LastYear; year++)
        {
            var shared = reach.Sum(cell => cell.Weight * cell.Strengths[year - FirstYear]) / norm;
            var score = shared + Normal.Sample(random, 0, Math.Sqrt(1 - SharedVariance));
            peaks.Add(
                new Observation
                {
                    Year = year,
                    Value = Math.Round(Math.Exp(logMedian + (slope * (year - 1990)) + (spread * score)), 1),
                }
            );
        }

        return new SyntheticSite(details, peaks, []);
    }

    private static Asset Asset(int number, SiteDetails site, Random random)
    {
        var kind = Kinds[random.Next(Kinds.Length)];
        return new Asset
        {
            Id = $"{kind.Type}-{number:D4}",
            Site = site.Id,
            Name = $"Synthetic {kind.Type} {number}",
            DesignReturnPeriod = kind.DesignPeriods[random.Next(kind.DesignPeriods.Length)],
            Built = random.Next(1950, 2016),
            Value = 1_000 * Math.Round(kind.Value * LogNormal.Sample(random, 0, 0.7) / 1_000),
            Currency = "USD",
            Tags = new Dictionary<string, string> { ["type"] = kind.Type, ["region"] = site.Tags!["region"] },
        };
    }

    private sealed record StormCell(double Latitude, double Longitude, double[] Strengths)
    {
        public double Reach(double latitude, double longitude) =>
            Math.Exp(-(Math.Pow(latitude - Latitude, 2) + Math.Pow(longitude - Longitude, 2)) / (StormDegrees * StormDegrees));
    }
}
