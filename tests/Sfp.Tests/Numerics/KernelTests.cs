using System.Diagnostics;
using static Sfp.Tests.Support;

namespace Sfp.Tests;

public class KernelTests
{
    [Fact]
    public void Results_do_not_depend_on_the_number_of_threads()
    {
        var blur = new MotionBlur(14, 301, 333);
        int[] places = [.. Enumerable.Range(0, 90_000).Select(k => k * 7 % 5003)];
        var sparse = new SparseOperator(5003, 5003, places, [.. places.Order()], Random(places.Length, 2).ToArray());
        Operator[] operators = [new DenseOperator(RandomMatrix(515, 1001, 1)), blur, sparse];
        foreach (var a in operators)
        {
            ConvexSet c = a == blur ? new Box(0, 1) : new L1Ball(5);
            var problem = new Problem(a, c, new Point(Random(a.Rows, 3))) { IsRelaxed = true };
            double[] Iterate(bool alone)
            {
                Team.WorksAlone = alone;
                return new HybridCq().Go(problem, Stop.After(10)).X.ToArray();
            }

            Assert.Equal(Iterate(alone: true), Iterate(alone: false));
        }
    }

    [Fact]
    public void A_failure_in_any_chunk_reaches_the_caller()
    {
        static void Work(int chunk)
        {
            if (chunk == 7) throw new InvalidOperationException();
        }

        Assert.Throws<InvalidOperationException>(() => Team.Run(8, Work));
    }

    // The variables act only at start-up, so the kernels' tests run again in a process of their own.
    [Theory]
    [InlineData("DOTNET_EnableAVX512", 4)]
    [InlineData("DOTNET_EnableAVX2", 2)]
    [InlineData("DOTNET_EnableHWIntrinsic", 1)]
    public async Task The_kernels_pass_with_narrower_registers(string feature, int lanes)
    {
        string[] classes =
        [
            "VecTests", "OperatorTests", "PictureOperatorTests", "TraceTests", "RegisterTests", "ConvoyTests",
            "SetTests",
        ];
        var filters = classes.SelectMany(name => new[] { "-class", $"*.{name}" });
        var start = new ProcessStartInfo("dotnet", [typeof(KernelTests).Assembly.Location, .. filters])
        {
            RedirectStandardOutput = true,
            Environment = { [feature] = "0", [RegisterTests.MostLanes] = $"{lanes}" },
        };
        using var process = Process.Start(start)!;
        string output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(process.ExitCode == 0, output);
        Assert.Matches(@"Total: \d{3}", output);
    }
}

public class RegisterTests
{
    public const string MostLanes = "SFP_TEST_MOST_LANES";

    [Fact]
    public void Kernels_cover_every_entry_once_and_no_wider_than_allowed()
    {
        var probe = default(Probe);
        Simd.Run(ref probe, 37);
        Assert.Equal(37, probe.Covered);
        Assert.InRange(probe.Widest, 1, int.Parse(Environment.GetEnvironmentVariable(MostLanes) ?? "8", null));
    }

    private struct Probe : IKernel
    {
        public int Widest, Covered;

        public void Run<T>(nint from, nint to) where T : struct, ILanes<T>
        {
            Widest = Math.Max(Widest, T.Count);
            Covered = from == Covered ? (int)to : -1;
        }
    }
}
