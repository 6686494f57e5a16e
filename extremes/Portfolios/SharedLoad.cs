namespace Freeboard.Extremes.Portfolios;

/// <summary>An asset that is exposed from one year to another.</summary>
/// <param name="FailureWithin">Its chance of having failed within a number of years from <paramref name="From"/>.</param>
public sealed record Exposure(int From, int Years, Func<int, double> FailureWithin)
{
    /// <summary>Later years of its service in which it may change places with a weaker or a stronger asset.</summary>
    public IReadOnlyList<int> ChangesIn { get; init; } = [];
}

/// <summary>The number of failures among assets that meet the same floods: a flood takes the weakest first.</summary>
public static class SharedLoad
{
    private const int MostAssets = 64;
    private const int MostStates = 20_000;

    /// <summary>The chances of 0, 1, 2 and more failures among assets that are exposed in the same years.</summary>
    public static double[] Counts(IEnumerable<double> failureProbabilities)
    {
        double[] atLeast = [1, .. failureProbabilities.OrderDescending(), 0];
        var counts = new double[atLeast.Length - 1];
        for (var count = 0; count < counts.Length; count++)
        {
            counts[count] = atLeast[count] - atLeast[count + 1];
        }

        return counts;
    }

    /// <summary>The same for any years of service; null if there are too many cases to follow.</summary>
    public static double[]? Counts(IReadOnlyList<Exposure> assets)
    {
        var edges = assets
            .SelectMany(asset => (int[])[asset.From, asset.From + asset.Years, .. asset.ChangesIn])
            .Distinct()
            .Order()
            .ToList();
        if (edges.Count <= 2 || assets.Count == 1)
        {
            return Counts(assets.Select(asset => asset.FailureWithin(asset.Years)));
        }

        if (assets.Count > MostAssets)
        {
            return null;
        }

        var states = new Dictionary<State, double> { [default] = 1 };
        var failedSoFar = new double[assets.Count];
        for (var period = 1; period < edges.Count && states.Count <= MostStates; period++)
        {
            states = Advance(states, Hazards(assets, edges[period], failedSoFar), StillServing(assets, edges[period]));
        }

        if (states.Count > MostStates)
        {
            return null;
        }

        var counts = new double[assets.Count + 1];
        foreach (var (state, probability) in states)
        {
            counts[state.Count] += probability;
        }

        return counts;
    }

    /// <summary>
    /// Each serving asset's chance of a first failure in the period that ends before a year, the weakest first.
    /// </summary>
    private static List<(ulong Asset, double Hazard)> Hazards(IReadOnlyList<Exposure> assets, int end, double[] failedSoFar)
    {
        var hazards = new List<(ulong Asset, double Hazard)>();
        for (var index = 0; index < assets.Count; index++)
        {
            var (asset, before) = (assets[index], failedSoFar[index]);
            if (asset.From < end && end <= asset.From + asset.Years)
            {
                failedSoFar[index] = Math.Max(before, asset.FailureWithin(end - asset.From));
                hazards.Add((1UL << index, before < 1 ? (failedSoFar[index] - before) / (1 - before) : 1));
            }
        }

        return [.. hazards.OrderByDescending(entry => entry.Hazard)];
    }

    private static ulong StillServing(IReadOnlyList<Exposure> assets, int year) =>
        Enumerable
            .Range(0, assets.Count)
            .Where(index => assets[index].From + assets[index].Years > year)
            .Aggregate(0UL, (serving, index) => serving | (1UL << index));

    private static Dictionary<State, double> Advance(
        Dictionary<State, double> states,
        List<(ulong Asset, double Hazard)> hazards,
        ulong stillServing
    )
    {
        var next = new Dictionary<State, double>();
        foreach (var (start, probability) in states)
        {
            var state = start;
            var reached = 1.0;
            foreach (var (asset, hazard) in hazards.Where(entry => (start.Failed & entry.Asset) == 0))
            {
                Add(state, probability * (reached - hazard));
                state = new State(state.Failed | asset, state.Count + 1);
                reached = hazard;
            }

            Add(state, probability * reached);
        }

        return next;

        // Once an asset has left service, only the count remembers it, so that like states merge.
        void Add(State state, double probability)
        {
            if (probability > 0)
            {
                var key = state with { Failed = state.Failed & stillServing };
                next[key] = next.GetValueOrDefault(key) + probability;
            }
        }
    }

    private readonly record struct State(ulong Failed, int Count);
}
