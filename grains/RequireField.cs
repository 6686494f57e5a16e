using Freeboard.Contracts;
using Freeboard.Contracts.Units;

namespace Freeboard.Grains;

/// <summary>Refuses a field that breaks a rule.</summary>
internal static class RequireField
{
    public const int EarliestYear = 1;
    public const int LatestYear = 5_000;

    public static void That(bool holds, string field, string rule)
    {
        if (!holds)
        {
            throw RefusedException.Invalid(field, $"{field} {rule}.");
        }
    }

    public static void Within(double? value, double lowest, double highest, string field)
    {
        if (value is { } given && !(given >= lowest && given <= highest))
        {
            throw RefusedException.Invalid(field, $"{field} must be from {lowest} to {highest}, not {given}.");
        }
    }

    public static void Year(int? year, string field) => Within(year, EarliestYear, LatestYear, field);

    /// <summary>
    /// Requires a magnitude below 1e100. No real level or price comes near that, and its square is still finite.
    /// </summary>
    public static void Finite(double? value, string field) => Within(value, -1e100, 1e100, field);

    public static void NotNegative(double? value, string field) => Within(value, 0, 1e100, field);

    public static void Probability(double? value, string field) =>
        That(value is null or (> 0 and < 1), field, "must be above 0 and below 1");

    public static void Place(double? latitude, double? longitude)
    {
        Within(latitude, -90, 90, "latitude");
        Within(longitude, -180, 360, "longitude");
        That(
            latitude is null == longitude is null,
            latitude is null ? "latitude" : "longitude",
            "is missing: give both coordinates"
        );
    }

    public static void LengthUnit(string? unit, string field) =>
        That(unit is null || UnitConversion.Metres(unit) is not null, field, "must be a unit of length, such as m or ft");

    public static void NoNulls<T>(IEnumerable<T>? items, string field) =>
        That(items?.Any(item => item is null) != true, field, "must not hold null");
}
