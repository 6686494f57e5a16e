using Freeboard.Extremes.Fitting;

namespace Freeboard.Extremes.Pooling;

/// <summary>Lends each site the shape of its nearest neighbours of the same hazard.</summary>
public static class RegionalPooling
{
    private const int Neighbours = 40;
    private const int FewestNeighbours = 5;

    /// <summary>
    /// Neighbours share their storms, so however many there are, they are worth no more independent records than this.
    /// </summary>
    private const double MostIndependentRecords = 8;

    /// <summary>One estimate for each member, in their order; null where a site has too few comparable others.</summary>
    public static RegionalEstimate?[] Estimate(IReadOnlyList<PoolMember> members)
    {
        var estimates = new RegionalEstimate?[members.Count];
        var groups = Enumerable
            .Range(0, members.Count)
            .Where(index => members[index].Station is not null)
            .OrderBy(index => members[index].Site, StringComparer.Ordinal)
            .GroupBy(index => (members[index].Hazard, members[index].Station!.Distribution));
        foreach (var group in groups)
        {
            var prior = ShapePrior.For(group.Key.Hazard, group.Key.Distribution);
            var everyone = group.Aggregate(default(Evidence), (sum, index) => sum.With(members[index].Station!, prior));
            var located = group.Where(index => members[index] is { Latitude: not null, Longitude: not null }).ToList();
            foreach (var index in group)
            {
                estimates[index] = Combine(
                    everyone.With(members[index].Station!, prior, times: -1),
                    prior,
                    group.Key.Distribution
                );
            }

            if (located.Count <= Neighbours)
            {
                continue;
            }

            var map = new NearestSites([
                .. located.Select(index => (members[index].Latitude!.Value, members[index].Longitude!.Value)),
            ]);
            for (var place = 0; place < located.Count; place++)
            {
                var near = map.Around(place, Neighbours)
                    .Aggregate(default(Evidence), (sum, other) => sum.With(members[located[other]].Station!, prior));
                estimates[located[place]] = Combine(near, prior, group.Key.Distribution);
            }
        }

        return estimates;
    }

    private static RegionalEstimate? Combine(Evidence evidence, ShapePrior prior, Distributions.Distribution distribution)
    {
        if (evidence.Sites < FewestNeighbours)
        {
            return null;
        }

        // What sampling error does not explain of the scatter is real; a region is never taken to be quite uniform.
        var mean = evidence.Shapes / evidence.Weight;
        var scatter = (evidence.Squares / evidence.Weight) - (mean * mean);
        var between = Math.Clamp(scatter - (evidence.Variances / evidence.Weight), prior.Variance / 3, 2 * prior.Variance);
        var error = (between + (evidence.Variances / evidence.Weight)) / Math.Min(evidence.Sites, MostIndependentRecords);
        var trust = prior.Variance / (prior.Variance + error);
        return new RegionalEstimate(
            distribution,
            Math.Round(double.Lerp(prior.Mean, mean, trust), 2) + 0,
            Numerics.Precise.Significant(between + (trust * error), 2),
            evidence.Sites
        );
    }

    /// <summary>Weighted sums over sites, from which one site can be taken out again.</summary>
    private readonly record struct Evidence(int Sites, double Weight, double Shapes, double Squares, double Variances)
    {
        public Evidence With(StationShape station, ShapePrior prior, int times = 1)
        {
            var weight = times / (station.Variance + (prior.Variance / 2));
            return new Evidence(
                Sites + times,
                Weight + weight,
                Shapes + (weight * station.Shape),
                Squares + (weight * station.Shape * station.Shape),
                Variances + (weight * station.Variance)
            );
        }
    }
}
