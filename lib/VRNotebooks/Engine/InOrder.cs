using System.Runtime.ExceptionServices;

namespace VRNotebooks;

/// <summary>
/// Hands out numbered pieces of work to threads and takes the results back in order. The outcome, and which failure is
/// thrown, is then the same for any number of threads.
/// </summary>
internal sealed class InOrder<TResult>(int pieces, Action<TResult> accept)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, TResult> early = [];
    private int taken = -1, accepted;
    private (int Piece, ExceptionDispatchInfo Error)? failure;

    /// <summary>Each thread calls this once; it returns when no piece is left.</summary>
    public void Work(Func<int, TResult> compute)
    {
        for (int piece; (piece = Interlocked.Increment(ref taken)) < pieces;)
        {
            try
            {
                TResult result = compute(piece);
                lock (gate)
                {
                    early[piece] = result;
                    for (; early.Remove(accepted, out TResult? next); accepted++)
                        accept(next);
                }
            }
            catch (Exception error)
            {
                Interlocked.Exchange(ref taken, pieces);
                lock (gate)
                    failure = failure?.Piece < piece ? failure : (piece, ExceptionDispatchInfo.Capture(error));
            }
        }
    }

    public void ThrowIfFailed() => failure?.Error.Throw();
}
