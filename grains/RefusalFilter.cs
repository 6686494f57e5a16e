using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains;

/// <summary>Bad input and a database that is away both leave a grain as a refusal, the one error that clients know.</summary>
internal sealed class RefusalFilter : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (InvalidInputException error)
        {
            throw RefusedException.Invalid(error.Field, error.Message);
        }
        catch (Exception error) when (DatabaseFaults.IsOutage(error))
        {
            throw RefusedException.Unavailable(
                DatabaseFaults.WhyWritesAreRefused(error) ?? "The database does not answer. Try again shortly."
            );
        }
    }
}
