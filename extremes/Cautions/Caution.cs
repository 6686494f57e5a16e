namespace Freeboard.Extremes.Cautions;

/// <summary>A reason to doubt a figure. Programs should decide by the code, because the message may be reworded.</summary>
/// <param name="Code">One of <see cref="CautionCodes"/>.</param>
/// <param name="Message">What was seen, what it does to the figure, and what to do about it.</param>
public sealed record Caution(string Code, string Message);
