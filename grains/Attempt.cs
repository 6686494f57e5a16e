using Freeboard.Extremes;

namespace Freeboard.Grains;

/// <summary>For side figures, which are left empty where a model cannot give them. A report states the reason.</summary>
internal static class Attempt
{
    public static T? OrDefault<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (InvalidInputException)
        {
            return default;
        }
    }

    public static double? Number(Func<double> compute) =>
        OrDefault<double?>(() => compute()) is { } value && double.IsFinite(value) ? value : null;
}
