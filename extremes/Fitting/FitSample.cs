using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting;

/// <summary>A predictor of the location or the log-scale, with its value for each entry of a sample.</summary>
internal sealed record Term(ParameterId ParameterId, double[] Column)
{
    public bool MovesLocation { get; } = ParameterVector.MovesLocation(ParameterId);
}

/// <summary>
/// The values that an estimator fits, on the family's own scale, such as logarithms or excesses. Gauged values come first, then
/// historic ones.
/// </summary>
internal sealed record FitSample(Family Family, double[] Values)
{
    /// <summary>How each value is censored. Null when every value is exact.</summary>
    public Bound[]? Bounds { get; init; }

    /// <summary>The number of years that each entry stands for. Null when each stands for one.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The number of entries at the end that describe years outside the gauged record.</summary>
    public int Historic { get; init; }

    public Term[] Terms { get; init; } = [];

    public int Gauged => Values.Length - Historic;

    /// <summary>The parameters to estimate.</summary>
    public ParameterId[] ParameterIds
    {
        get
        {
            ParameterId[] own = (Family.HasLocation, Family.HasShape) switch
            {
                (true, true) => [ParameterId.Location, ParameterId.LogScale, ParameterId.Shape],
                (true, false) => [ParameterId.Location, ParameterId.LogScale],
                (false, true) => [ParameterId.LogScale, ParameterId.Shape],
                _ => [ParameterId.LogScale],
            };
            return Terms.Length == 0 ? own : [.. own, .. Terms.Select(term => term.ParameterId)];
        }
    }

    public Bound BoundOf(int index) => Bounds?[index] ?? Bound.Exact;

    public double WeightOf(int index) => Weights?[index] ?? 1;

    /// <summary>
    /// Whether the likelihood is bounded at this shape. A Pearson density may be infinite at its lower bound if the low values
    /// are censored, because no exact value then lies near it.
    /// </summary>
    public bool HasBoundedLikelihood(double shape) =>
        Family.IsRegular(shape) || (Family.IsPearson && shape > 0 && Bounds?.Contains(Bound.Below) == true);

    public ParameterVector NewParameters() => new(Terms.Length == 0 ? 0 : ModelRules.MaxCovariates);

    /// <summary>The location and the log-scale at one entry of the sample.</summary>
    public (double Location, double LogScale) Position(ParameterVector parameters, int index)
    {
        var (location, logScale) = (parameters.Location, parameters[ParameterId.LogScale]);
        foreach (var term in Terms)
        {
            var effect = parameters[term.ParameterId] * term.Column[index];
            (location, logScale) = term.MovesLocation ? (location + effect, logScale) : (location, logScale + effect);
        }

        return (location, logScale);
    }

    /// <summary>The gauged values, standardised.</summary>
    /// <param name="first">The index at which to start.</param>
    public double[] Residuals(ParameterVector parameters, int first = 0)
    {
        var residuals = new double[Gauged - first];
        for (var index = first; index < Gauged; index++)
        {
            var (location, logScale) = Position(parameters, index);
            residuals[index - first] = (Values[index] - location) * Math.Exp(-logScale);
        }

        return residuals;
    }

    /// <summary>The log-likelihood, on the family's own scale.</summary>
    public double LogLikelihood(ParameterVector parameters)
    {
        var standard = Family.Standard(parameters);
        var (sum, inverseScale) = (0.0, Math.Exp(-parameters[ParameterId.LogScale]));
        for (var index = 0; index < Values.Length; index++)
        {
            var (location, logScale) = Position(parameters, index);
            var z = (Values[index] - location) * (Terms.Length == 0 ? inverseScale : Math.Exp(-logScale));
            var term = standard.LogLikelihoodOf(z, BoundOf(index));
            sum += WeightOf(index) * (BoundOf(index) == Bound.Exact ? term - logScale : term);
        }

        return sum;
    }

    /// <summary>A bootstrap sample. The gauged values are drawn from the parameters, and the historic entries are kept.</summary>
    public FitSample Redraw(ParameterVector parameters, Random random)
    {
        var standard = Family.Standard(parameters);
        double[] values = [.. Values];
        Bound[]? bounds = Bounds is null ? null : [.. Bounds];
        for (var index = 0; index < Gauged; index++)
        {
            var (location, logScale) = Position(parameters, index);
            values[index] = location + (Math.Exp(logScale) * standard.Draw(random));
            bounds?[index] = Bound.Exact;
        }

        return this with
        {
            Values = values,
            Bounds = bounds,
        };
    }
}
