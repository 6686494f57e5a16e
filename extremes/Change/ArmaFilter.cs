namespace Freeboard.Extremes.Change;

/// <summary>
/// Kalman's filter for x(t) = first·x(t−1) + second·x(t−2) + e(t) + carry·e(t−1), with shocks e of unit variance.
/// The state is x and what it passes on to the next year.
/// </summary>
internal sealed class ArmaFilter
{
    private readonly double first;
    private readonly double second;
    private readonly double carry;
    private double shared;

    /// <summary>Starts from the stationary distribution.</summary>
    public ArmaFilter(double first, double second, double carry)
    {
        (this.first, this.second, this.carry) = (first, second, carry);
        var lagged = first / (1 - second);
        Variance =
            (1 + (carry * carry) + (2 * lagged * carry))
            / (1 - (first * first) - (second * second) - (2 * first * lagged * second));
        shared = ((first * second * Variance) + carry) / (1 - second);
        PassedVariance = (second * second * Variance) + (carry * carry);
    }

    public double Value { get; private set; }

    public double Variance { get; private set; }

    public double Passed { get; private set; }

    public double PassedVariance { get; private set; }

    public void Advance()
    {
        (Value, Passed) = ((first * Value) + Passed, second * Value);
        (Variance, shared, PassedVariance) = (
            (first * first * Variance) + (2 * first * shared) + PassedVariance + 1,
            (first * second * Variance) + (second * shared) + carry,
            (second * second * Variance) + (carry * carry)
        );
    }

    public void Observe(double value)
    {
        Passed += shared / Variance * (value - Value);
        PassedVariance = Math.Max(0, PassedVariance - (shared * shared / Variance));
        (Value, Variance, shared) = (value, 0, 0);
    }
}
