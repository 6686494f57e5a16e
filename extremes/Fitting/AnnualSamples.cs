using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting;

/// <summary>
/// Builds the samples that an estimator fits from a series of annual extremes. Time is counted from the record's last year.
/// </summary>
internal sealed class AnnualSamples
{
    public const int MinValues = 10;

    private readonly FitRequest request;
    private readonly Family family;
    private readonly List<Peak> gauged;
    private readonly List<Peak> historic;

    public AnnualSamples(FitRequest request, AnnualSeries series, Family family, bool usesCensoring)
    {
        (this.request, this.family) = (request, family);
        var peaks = series.Systematic;
        if (family.IsPositive && peaks.Exists(peak => peak.Value < 0))
        {
            throw new InvalidInputException("distribution", $"{Names.Of(family.Name)} cannot describe negative values. Use gev.");
        }

        gauged = family.IsPositive && peaks.Exists(peak => peak.Value == 0) ? peaks.FindAll(peak => peak.Value > 0) : peaks;
        Zeros = peaks.Count - gauged.Count;
        ZeroShare = Zeros == 0 ? 0 : (double)Zeros / peaks.Count;

        // The distribution describes only the years above zero. Assume that the ungauged years had the same share of zeros, and
        // reduce their weight by it.
        historic = usesCensoring
            ? series.Historic.ConvertAll(peak =>
                peak.Bound == Bound.Exact ? peak : peak with { Weight = peak.Weight * (1 - ZeroShare) }
            )
            : [];
        foreach (var peak in peaks)
        {
            FirstYear = FirstYear < peak.Year ? FirstYear : peak.Year ?? FirstYear;
            LastYear = LastYear > peak.Year ? LastYear : peak.Year ?? LastYear;
        }

        Stationary = Build(gauged, []);
    }

    public int Zeros { get; }

    public double ZeroShare { get; }

    public int? FirstYear { get; }

    public int? LastYear { get; }

    public FitSample Stationary { get; }

    public int Undated => gauged.Count(peak => peak.Year is null);

    /// <summary>
    /// The sample with terms for a trend and for covariates. It holds only the dated values that every covariate covers.
    /// </summary>
    public FitSample Changing(TrendForm trend)
    {
        var specification = request.Specification;
        var terms = new List<(ParameterId, Func<int, double>)>();
        double Elapsed(int year) => year - LastYear!.Value;
        void AddTime(ParameterId slope, ParameterId curvature)
        {
            terms.Add((slope, Elapsed));
            if (specification.Quadratic)
            {
                terms.Add((curvature, year => Elapsed(year) * Elapsed(year)));
            }
        }

        if (trend is TrendForm.Location or TrendForm.LocationScale)
        {
            AddTime(ParameterId.LocationSlope, ParameterId.LocationCurvature);
        }

        if (trend is TrendForm.Scale or TrendForm.LocationScale)
        {
            AddTime(ParameterId.LogScaleSlope, ParameterId.LogScaleCurvature);
        }

        var usable = gauged.FindAll(peak => peak.Year is not null);
        foreach (var (index, name) in specification.CovariateNames.Index())
        {
            var path = PathOf(name);
            double Anomaly(int year) => path.At(year) - path.At(LastYear!.Value);
            usable.RemoveAll(peak => peak.Year < path.FirstYear || peak.Year > path.LastYear);
            if (specification.LocationCovariates?.Contains(name) == true)
            {
                terms.Add((ParameterVector.LocationEffect(index), Anomaly));
            }

            if (specification.ScaleCovariates?.Contains(name) == true)
            {
                terms.Add((ParameterVector.LogScaleEffect(index), Anomaly));
            }
        }

        return Build(usable, terms);
    }

    /// <summary>The age of each value of the stationary sample, in years before the record's last year.</summary>
    /// <remarks>
    /// An undated value is placed at the middle of the record. A historic one from before the record is placed at its start.
    /// </remarks>
    public double[] Ages()
    {
        var (first, last) = (FirstYear ?? 0, LastYear ?? 0);
        var ages = new double[gauged.Count + historic.Count];
        for (var index = 0; index < ages.Length; index++)
        {
            var peak = index < gauged.Count ? gauged[index] : historic[index - gauged.Count];
            ages[index] = peak.Year is { } year ? last - Math.Clamp(year, first, last) : (last - first) / 2.0;
        }

        return ages;
    }

    /// <summary>
    /// The gauged, dated values of the stationary sample from <paramref name="lowest"/> upwards, on the family's scale.
    /// </summary>
    public List<YearValue> DatedFrom(double lowest)
    {
        var dated = new List<YearValue>(gauged.Count);
        for (var index = 0; index < gauged.Count; index++)
        {
            if (gauged[index].Year is { } year && Stationary.Values[index] >= lowest)
            {
                dated.Add(new YearValue(year, Stationary.Values[index]));
            }
        }

        return dated;
    }

    public YearPath PathOf(string name) =>
        request.Covariates?.GetValueOrDefault(name) is { Points.Count: > 0 } path
            ? path
            : throw new InvalidInputException("covariates", $"No values are known for covariate {name}.");

    private FitSample Build(List<Peak> peaks, List<(ParameterId ParameterId, Func<int, double> At)> terms)
    {
        var needed = MinValues + (2 * terms.Count);
        if (peaks.Count < needed)
        {
            var kind =
                terms.Count > 0 ? "dated values that its terms cover"
                : Zeros > 0 ? "values above zero"
                : "annual values";
            throw new InvalidInputException(
                "observations",
                $"Too few values: the fit needs {needed} {kind}, and has {peaks.Count}."
            );
        }

        var first = peaks[0].Value;
        Require.That(
            peaks.Exists(peak => peak.Value != first),
            "observations",
            "The values are all equal, so nothing can be fitted."
        );
        var all = historic.Count == 0 ? peaks : [.. peaks, .. historic];

        // A trend is not extrapolated backwards, so a historic flood before the record counts as in its first year.
        Term Column((ParameterId ParameterId, Func<int, double> At) term) =>
            new(term.ParameterId, Map(all, peak => term.At(Math.Clamp(peak.Year!.Value, FirstYear!.Value, LastYear!.Value))));

        return new FitSample(family, Map(all, peak => family.Transform(peak.Value)))
        {
            Bounds = all.Exists(peak => peak.Bound != Bound.Exact) ? Map(all, peak => peak.Bound) : null,
            Weights = historic.Count == 0 ? null : Map(all, peak => peak.Weight),
            Historic = historic.Count,
            Terms = Map(terms, Column),
        };
    }

    private static TResult[] Map<T, TResult>(List<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        for (var index = 0; index < results.Length; index++)
        {
            results[index] = map(items[index]);
        }

        return results;
    }
}
