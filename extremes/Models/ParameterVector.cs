using System.Text.Json;

namespace Freeboard.Extremes.Models;

/// <summary>
/// A model's parameters as an array. The scale and the rate are held as logarithms, so that their errors are close to normal.
/// </summary>
internal sealed class ParameterVector
{
    private static readonly string[] IdNames =
    [
        .. Enum.GetNames<ParameterId>()[..^1].Select(JsonNamingPolicy.CamelCase.ConvertName),
    ];

    private readonly double[] values;

    public ParameterVector(int covariates = 0) => values = new double[(int)ParameterId.Covariates + (2 * covariates)];

    private ParameterVector(double[] values) => this.values = values;

    public double Location
    {
        get => this[ParameterId.Location];
        set => this[ParameterId.Location] = value;
    }

    public double Scale
    {
        get => Math.Exp(this[ParameterId.LogScale]);
        set => this[ParameterId.LogScale] = Math.Log(value);
    }

    public double Shape
    {
        get => this[ParameterId.Shape];
        set => this[ParameterId.Shape] = value;
    }

    public bool IsFinite => values.All(double.IsFinite);

    public double this[ParameterId id]
    {
        get => values[(int)id];
        set => values[(int)id] = value;
    }

    public static ParameterId LocationEffect(int covariate) => ParameterId.Covariates + (2 * covariate);

    public static ParameterId LogScaleEffect(int covariate) => LocationEffect(covariate) + 1;

    public static bool MovesLocation(ParameterId id) =>
        id is ParameterId.Location or ParameterId.LocationSlope or ParameterId.LocationCurvature
        || (id >= ParameterId.Covariates && (id - ParameterId.Covariates) % 2 == 0);

    public static string NameOf(ParameterId id) =>
        id < ParameterId.Covariates
            ? IdNames[(int)id]
            : $"{(MovesLocation(id) ? "location" : "logScale")}:{(id - ParameterId.Covariates) / 2}";

    public static ParameterId IdNamed(string name)
    {
        if (Array.IndexOf(IdNames, name) is >= 0 and var index)
        {
            return (ParameterId)index;
        }

        return name.Split(':') switch
        {
            ["location", var number] when byte.TryParse(number, out var covariate) => LocationEffect(covariate),
            ["logScale", var number] when byte.TryParse(number, out var covariate) => LogScaleEffect(covariate),
            _ => throw new InvalidInputException("uncertainty", $"uncertainty names an unknown parameter, '{name}'."),
        };
    }

    public static ParameterVector Of(HazardModel model)
    {
        var given = model.Parameters;
        var covariates = model.Covariates ?? [];
        var rate = given.Rate ?? 1;
        var vector = new ParameterVector(covariates.Count)
        {
            Location = given.Location ?? given.Threshold ?? 0,
            Scale = given.Scale ?? 1,
            Shape = given.Shape ?? 0,
            [ParameterId.LocationSlope] = given.LocationSlope ?? given.ThresholdSlope ?? 0,
            [ParameterId.LogScaleSlope] = given.LogScaleSlope ?? 0,
            [ParameterId.LocationCurvature] = given.LocationCurvature ?? 0,
            [ParameterId.LogScaleCurvature] = given.LogScaleCurvature ?? 0,
            [ParameterId.ZeroShare] = given.ZeroShare ?? 0,
            [ParameterId.BodyShape] = given.BodyShape ?? 0,
            [ParameterId.TailWeight] = given.TailWeight ?? 1,
            [ParameterId.LogRate] = Math.Log(rate),
            [ParameterId.RateSlope] = (given.RateSlope ?? 0) / (rate > 0 ? rate : 1),
            [ParameterId.Dependence] = given.Dependence ?? 0,
            [ParameterId.ScaleSlope] = (given.ScaleSlope ?? 0) / (given.Scale ?? 1),
        };
        for (var index = 0; index < covariates.Count; index++)
        {
            vector[LocationEffect(index)] = covariates[index].Location;
            vector[LogScaleEffect(index)] = covariates[index].LogScale;
        }

        return vector;
    }

    public ParameterVector Copy() => new([.. values]);

    public void CopyTo(ParameterId[] ids, Span<double> point)
    {
        for (var axis = 0; axis < ids.Length; axis++)
        {
            point[axis] = this[ids[axis]];
        }
    }

    public void CopyFrom(ParameterId[] ids, ReadOnlySpan<double> point)
    {
        for (var axis = 0; axis < ids.Length; axis++)
        {
            this[ids[axis]] = point[axis];
        }
    }

    /// <summary>The change in location and log-scale, t years from the reference year.</summary>
    public (double Location, double LogScale) ChangeAfter(double t) =>
        (
            t * (this[ParameterId.LocationSlope] + (t * this[ParameterId.LocationCurvature])),
            t * (this[ParameterId.LogScaleSlope] + (t * this[ParameterId.LogScaleCurvature]))
        );

    /// <summary>Null in place of zero, for parameters that a model may leave out.</summary>
    public double? Optional(ParameterId id, double factor = 1) => this[id] == 0 ? null : this[id] * factor;
}
