namespace Freeboard.EndToEnd.Tests.Support;

internal static class Eventually
{
    public static async Task HoldsAsync(string what, Func<Task<bool>> holds)
    {
        for (var deadline = DateTime.UtcNow.AddSeconds(90); !await holds(); await Task.Delay(100))
        {
            Assert.True(DateTime.UtcNow < deadline, $"Gave up waiting until {what}.");
        }
    }

    public static Task HoldsAsync(string what, Func<bool> holds) => HoldsAsync(what, () => Task.FromResult(holds()));
}
