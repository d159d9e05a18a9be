using System.Runtime.ExceptionServices;

namespace Oav.Numerics;

/// <summary>Runs loops on a bounded number of threads. A loop inside another runs on the thread that reached it.</summary>
internal sealed class Workers(int threads, CancellationToken cancellation = default)
{
    [ThreadStatic]
    private static bool _insideLoop;

    public static Workers Single { get; } = new(1);

    /// <summary>How many threads a loop started here would use.</summary>
    public int Available => _insideLoop ? 1 : threads;

    /// <summary>
    /// Hands out the indices in rising order, so a body may wait for an earlier one. If several fail, the lowest index's
    /// exception is thrown, which keeps errors independent of the thread count.
    /// </summary>
    public void For(int count, Action<int> body)
    {
        int used = Math.Min(Available, count);
        if (used <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        int next = -1,
            failedAt = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();
        void Work()
        {
            _insideLoop = true;
            int index = 0;
            try
            {
                while (Volatile.Read(ref failure) is null)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if ((index = Interlocked.Increment(ref next)) >= count)
                    {
                        break;
                    }

                    body(index);
                }
            }
            catch (Exception exception)
            {
                lock (gate)
                {
                    if (index < failedAt)
                    {
                        (failedAt, failure) = (index, ExceptionDispatchInfo.Capture(exception));
                    }
                }
            }
            finally
            {
                _insideLoop = false;
            }
        }

        var helpers = new Task[used - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(Work, CancellationToken.None);
        }

        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();
    }
}
