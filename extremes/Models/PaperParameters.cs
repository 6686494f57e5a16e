namespace Freeboard.Extremes.Models;

/// <summary>
/// Converts the parameters of Read and Vogel (2015) and of Pandey and Mercier (2025) to rate, scale, shape and slopes.
/// </summary>
internal static class PaperParameters
{
    public static ModelParameters Translate(ModelParameters given) => FromPandeyMercier(FromReadVogel(given));

    private static ModelParameters FromReadVogel(ModelParameters given)
    {
        if (given.Cv is { } cv)
        {
            // Read and Vogel (2015): equation 8 gives their shape κ, which is −ξ, and equation 6 gives the scale.
            var kappa = (1 - (cv * cv)) / (2 * cv * cv);
            given = given with { Rate = given.Rate ?? 1, Shape = 0 - kappa, Scale = (given.Mean ?? 1) * (1 + kappa) };
        }

        // Their equation 11, with the magnification taken over ten years.
        return given with
        {
            LogScaleSlope = given.Magnification is { } factor ? Math.Log(factor) / 10 : given.LogScaleSlope,
            Cv = null,
            Mean = null,
            Magnification = null,
        };
    }

    /// <summary>The rate and the scale grow linearly (Pandey and Mercier 2025, equations 54 and 55).</summary>
    private static ModelParameters FromPandeyMercier(ModelParameters given) =>
        given with
        {
            RateSlope = given.Rate * (given.FrequencyFactor - 1) / given.Horizon ?? given.RateSlope,
            ScaleSlope = given.Scale * (given.LoadFactor - 1) / given.Horizon ?? given.ScaleSlope,
            FrequencyFactor = null,
            LoadFactor = null,
            Horizon = null,
        };
}
