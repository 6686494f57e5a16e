using Freeboard.Contracts.Scenarios;
using Freeboard.Extremes.Series;

namespace Freeboard.Grains.Scenarios;

/// <summary>
/// Joins a projection to the observed covariate. They often use different baselines, such as 1850-1900 and 1951-1980.
/// </summary>
internal static class CovariateAlignment
{
    public const int MinCommonYears = 5;

    /// <returns>The observed years, then the projected ones on the observed baseline; null if they cannot be aligned.</returns>
    public static YearPath? Align(CovariatePath covariatePath, CovariateSet covariates)
    {
        var observed = covariates.Find(covariatePath.Covariate)!.Points;
        var projected = new YearPath(covariatePath.Points ?? covariates.Find(covariatePath.Path!)!.Points);
        var common = observed.Where(point => point.Year >= projected.FirstYear && point.Year <= projected.LastYear).ToList();
        if (covariatePath.Offset is null && common.Count < MinCommonYears)
        {
            return null;
        }

        var offset = covariatePath.Offset ?? common.Average(point => point.Value - projected.At(point.Year));
        var later = Enumerable
            .Range(projected.FirstYear, projected.LastYear - projected.FirstYear + 1)
            .Where(year => year > observed[^1].Year);
        return new YearPath(observed.Concat(later.Select(year => new YearValue(year, projected.At(year) + offset))));
    }
}
