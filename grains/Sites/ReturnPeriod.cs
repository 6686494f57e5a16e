namespace Freeboard.Grains.Sites;

/// <summary>A return period. It is a type of its own so that a probability or a level cannot be passed in its place.</summary>
/// <param name="Years">Above 1.</param>
internal readonly record struct ReturnPeriod(double Years)
{
    /// <summary>The probability that the level with this return period is exceeded in one year.</summary>
    public double AnnualProbability => 1 / Years;
}
