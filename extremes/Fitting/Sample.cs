using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting;

/// <summary>A predictor of the location or the log-scale, with its value for each entry of a sample.</summary>
internal sealed record Term(Slot Slot, double[] Column)
{
    public bool MovesLocation { get; } = ParameterVector.MovesLocation(Slot);
}

/// <summary>What an estimator sees: values on the family's own scale (logarithms, or excesses), the gauged ones first.</summary>
internal sealed record Sample(Family Family, double[] Values)
{
    /// <summary>Null when every value is exact.</summary>
    public Bound[]? Bounds { get; init; }

    /// <summary>Null when every entry stands for one year.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The number of entries at the end that describe years outside the gauged record.</summary>
    public int Historic { get; init; }

    public Term[] Terms { get; init; } = [];

    public int Gauged => Values.Length - Historic;

    /// <summary>The parameters to estimate.</summary>
    public Slot[] Slots
    {
        get
        {
            Slot[] own = (Family.HasLocation, Family.HasShape) switch
            {
                (true, true) => [Slot.Location, Slot.LogScale, Slot.Shape],
                (true, false) => [Slot.Location, Slot.LogScale],
                (false, true) => [Slot.LogScale, Slot.Shape],
                _ => [Slot.LogScale],
            };
            return Terms.Length == 0 ? own : [.. own, .. Terms.Select(term => term.Slot)];
        }
    }

    public Bound BoundOf(int index) => Bounds?[index] ?? Bound.Exact;

    public double WeightOf(int index) => Weights?[index] ?? 1;

    /// <summary>
    /// Censored low values keep the exact ones away from a lower bound, so a density infinite there does no harm.
    /// </summary>
    public bool Admits(double shape) =>
        Family.IsRegular(shape) || (Family.IsPearson && shape > 0 && Bounds?.Contains(Bound.Below) == true);

    public ParameterVector NewParameters() => new(Terms.Length == 0 ? 0 : ModelRules.MostCovariates);

    public (double Location, double LogScale) Position(ParameterVector parameters, int index)
    {
        var (location, logScale) = (parameters.Location, parameters[Slot.LogScale]);
        foreach (var term in Terms)
        {
            var effect = parameters[term.Slot] * term.Column[index];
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

    /// <summary>On the family's own scale.</summary>
    public double LogLikelihood(ParameterVector parameters)
    {
        var standard = Family.Standard(parameters);
        var (sum, inverseScale) = (0.0, Math.Exp(-parameters[Slot.LogScale]));
        for (var index = 0; index < Values.Length; index++)
        {
            var (location, logScale) = Position(parameters, index);
            var z = (Values[index] - location) * (Terms.Length == 0 ? inverseScale : Math.Exp(-logScale));
            var term = standard.LogChance(z, BoundOf(index));
            sum += WeightOf(index) * (BoundOf(index) == Bound.Exact ? term - logScale : term);
        }

        return sum;
    }

    /// <summary>A gauged record drawn afresh from the parameters. What is known of ungauged years stays as it is.</summary>
    public Sample Redraw(ParameterVector parameters, Random random)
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
