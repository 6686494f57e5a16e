using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Risk.Loads;

internal static class LoadFactory
{
    /// <summary>The ensemble is finest for floods of about this annual probability.</summary>
    private const double TypicalDesign = 0.005;

    /// <param name="typicalYear">A year like those that will be asked about.</param>
    public static Mixture Mix(HazardModel model, Uncertainty? uncertainty, Timeline timeline, int typicalYear)
    {
        var best = ParameterVector.Of(model);
        var family = model.Family;
        var observed = model.Observed ?? new ObservedEvents(0, model.ReferenceYear);
        Load Create(ParameterVector parameters) => model.Kind == ModelKind.AnnualMaxima
            ? new AnnualLoad(family, model.Minima, parameters, timeline)
            : new EventLoad(KeepRateInForce(parameters, best, observed.Events), observed, timeline, isOneOfMany: parameters != best);

        double Severity(ParameterVector parameters) => model.Minima
            ? -Create(parameters).Guess(double.Lerp(best[Slot.ZeroShare], 1, 0.05), typicalYear).Level
            : Create(parameters).Guess(TypicalDesign, typicalYear).Level;

        (Load, double)[] Members() => Array.ConvertAll(
            Ensemble.Of(best, uncertainty, family.HasPositiveShape, Severity), member => (Create(member.Parameters), member.Weight));

        return new Mixture(Create(best), uncertainty is null ? null : Members);
    }

    /// <summary>The data fix the rate in force after the observed events, so more dependence means a lower base rate.</summary>
    private static ParameterVector KeepRateInForce(ParameterVector member, ParameterVector best, int seen)
    {
        var kept = member.Copy();
        kept[Slot.LogRate] += Math.Log((1 + (best[Slot.Dependence] * seen)) / (1 + (Math.Max(0, member[Slot.Dependence]) * seen)));
        return kept;
    }
}
