using Freeboard.Contracts.Units;

namespace Freeboard.Formats.Tests.Units;

public class UnitConversionTests
{
    /// <summary>Factors to seven digits, as tables of SI conversions give them.</summary>
    [Theory]
    [InlineData("ft^3/s", "m³/s", 2.831685e-2)]
    [InlineData("MGD", "cumecs", 4.381264e-2)]
    [InlineData("feet", "m", 0.3048)]
    [InlineData("inches", "mm", 25.4)]
    [InlineData("knots", "m/s", 0.5144444)]
    [InlineData("mph", "km/h", 1.609344)]
    [InlineData("furlongs", "furlongs", 1)]
    public void Units_of_one_quantity_convert(string from, string to, double factor) =>
        Assert.Equal(1, UnitConversion.Factor(from, to)!.Value / factor, tolerance: 1e-6);

    [Theory]
    [InlineData("cfs", "ft")]
    [InlineData("m/s", "m3/s")]
    [InlineData("furlongs", "m")]
    public void Others_do_not(string from, string to) => Assert.Null(UnitConversion.Factor(from, to));
}
