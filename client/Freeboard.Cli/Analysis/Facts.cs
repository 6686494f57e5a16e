using Freeboard.Cli.Terminal;
using Freeboard.Extremes.Risk;
using Freeboard.Formats;

namespace Freeboard.Cli.Analysis;

/// <summary>Single figures, each on its own labelled line.</summary>
internal static class Facts
{
    /// <summary>A fact without a value does not apply, and is left out.</summary>
    public static void Print(IEnumerable<(string Label, string? Value)> facts)
    {
        var known = facts.Where(fact => fact.Value is not null).ToList();
        foreach (var (label, value) in known)
        {
            Output.Line($"{label.PadRight(known.Max(fact => fact.Label.Length))}  {value}");
        }
    }

    public static string? PValue(double? value) => value is null ? null : $"p = {Figures.Number(value, 2)}";

    public static string Describe(RiskEstimate risk) =>
        risk.Lower == risk.Upper
            ? Figures.Number(risk.BestFit)
            : $"{Figures.Number(risk.Predictive, 3)} predictive; best fit {Figures.Number(risk.BestFit, 3)}, "
                + $"95% interval {Figures.Number(risk.Lower, 2)} to {Figures.Number(risk.Upper, 2)}";
}
