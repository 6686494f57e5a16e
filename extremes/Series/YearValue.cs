namespace Freeboard.Extremes.Series;

public readonly record struct YearValue(int Year, double Value);
