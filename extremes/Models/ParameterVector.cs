using System.Text.Json;

namespace Freeboard.Extremes.Models;

/// <summary>A model's parameters as plain numbers, in the coordinates in which their errors are close to normal.</summary>
internal sealed class ParameterVector
{
    private static readonly string[] SlotNames = [.. Enum.GetNames<Slot>()[..^1].Select(JsonNamingPolicy.CamelCase.ConvertName)];

    private readonly double[] values;

    public ParameterVector(int covariates = 0) => values = new double[(int)Slot.Covariates + (2 * covariates)];

    private ParameterVector(double[] values) => this.values = values;

    public double Location
    {
        get => this[Slot.Location];
        set => this[Slot.Location] = value;
    }

    public double Scale
    {
        get => Math.Exp(this[Slot.LogScale]);
        set => this[Slot.LogScale] = Math.Log(value);
    }

    public double Shape
    {
        get => this[Slot.Shape];
        set => this[Slot.Shape] = value;
    }

    public int CovariateCount => (values.Length - (int)Slot.Covariates) / 2;

    public bool IsFinite => values.All(double.IsFinite);

    public double this[Slot slot]
    {
        get => values[(int)slot];
        set => values[(int)slot] = value;
    }

    public static Slot LocationEffect(int covariate) => Slot.Covariates + (2 * covariate);

    public static Slot LogScaleEffect(int covariate) => LocationEffect(covariate) + 1;

    public static bool MovesLocation(Slot slot) =>
        slot is Slot.Location or Slot.LocationSlope or Slot.LocationCurvature
        || (slot >= Slot.Covariates && (slot - Slot.Covariates) % 2 == 0);

    public static string NameOf(Slot slot) =>
        slot < Slot.Covariates
            ? SlotNames[(int)slot]
            : $"{(MovesLocation(slot) ? "location" : "logScale")}:{(slot - Slot.Covariates) / 2}";

    public static Slot SlotNamed(string name)
    {
        if (Array.IndexOf(SlotNames, name) is >= 0 and var index)
        {
            return (Slot)index;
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
            [Slot.LocationSlope] = given.LocationSlope ?? given.ThresholdSlope ?? 0,
            [Slot.LogScaleSlope] = given.LogScaleSlope ?? 0,
            [Slot.LocationCurvature] = given.LocationCurvature ?? 0,
            [Slot.LogScaleCurvature] = given.LogScaleCurvature ?? 0,
            [Slot.ZeroShare] = given.ZeroShare ?? 0,
            [Slot.BodyShape] = given.BodyShape ?? 0,
            [Slot.TailWeight] = given.TailWeight ?? 1,
            [Slot.LogRate] = Math.Log(rate),
            [Slot.RateSlope] = (given.RateSlope ?? 0) / (rate > 0 ? rate : 1),
            [Slot.Dependence] = given.Dependence ?? 0,
            [Slot.ScaleSlope] = (given.ScaleSlope ?? 0) / (given.Scale ?? 1),
        };
        for (var index = 0; index < covariates.Count; index++)
        {
            vector[LocationEffect(index)] = covariates[index].Location;
            vector[LogScaleEffect(index)] = covariates[index].LogScale;
        }

        return vector;
    }

    public ParameterVector Copy() => new([.. values]);

    public void CopyTo(Slot[] slots, Span<double> point)
    {
        for (var axis = 0; axis < slots.Length; axis++)
        {
            point[axis] = this[slots[axis]];
        }
    }

    public void CopyFrom(Slot[] slots, ReadOnlySpan<double> point)
    {
        for (var axis = 0; axis < slots.Length; axis++)
        {
            this[slots[axis]] = point[axis];
        }
    }

    /// <summary>The change in location and log-scale, t years from the reference year.</summary>
    public (double Location, double LogScale) ChangeAfter(double t) =>
        (
            t * (this[Slot.LocationSlope] + (t * this[Slot.LocationCurvature])),
            t * (this[Slot.LogScaleSlope] + (t * this[Slot.LogScaleCurvature]))
        );

    /// <summary>Null in place of zero, for parameters that a model may leave out.</summary>
    public double? Optional(Slot slot, double factor = 1) => this[slot] == 0 ? null : this[slot] * factor;
}
