using System.Diagnostics;
using Sfp.Lab;

namespace Sfp.Benchmarks;

/// <summary>A problem, with the arrays from which a rival builds the same one.</summary>
internal sealed record Workload(Problem Problem, Dictionary<string, Vec> Arrays);

/// <summary>The problems that are timed.</summary>
internal static class Workloads
{
    public static Workload Dense(Sensing sensing, int n, int spikes)
    {
        var problem = sensing.Case(n, n / 2, spikes).Draw();
        var matrix = (DenseOperator)problem.A;
        var rows = Enumerable.Range(0, matrix.Rows).Select(i => Vec.Of(matrix.Row(i)));
        return With(problem, ("entries", Vec.Join(rows, matrix.Rows * n)));
    }

    /// <summary>The temple's red channel, repeated to fill a picture of this size.</summary>
    public static Workload Blur(int height, int width)
    {
        var temple = Picture.Load(Notebook.Data("images/china.jpg"));
        double Red(int row, int column) =>
            temple.Channels[0][row % temple.Height * temple.Width + column % temple.Width];
        var tiled = Vec.Generate(height * width, k => Red(k / width, k % width));
        return Blurred(new(width, height, tiled));
    }

    /// <summary>Independent pixels, uniform from 0 to 255.</summary>
    public static Workload BlurredNoise(int height, int width)
    {
        var random = new Random(1);
        return Blurred(new(width, height, Vec.Generate(height * width, _ => 255 * random.NextDouble())));
    }

    /// <summary>The head phantom, seen by parallel beams.</summary>
    public static Workload Scan(int size, int angles)
    {
        var clock = Stopwatch.StartNew();
        var (rays, head) = (new Scanner(size, angles).Rays, SheppLogan.Pixels(size));
        Console.WriteLine($"Tracing the rays took {NumberText.Duration(clock.Elapsed)}: {rays}");
        var problem = new Problem(rays, new Box(lower: 0), new Point(rays * head)) { Truth = head };
        return With(problem, ("scan", [size, angles]));
    }

    /// <summary>A square matrix with ten entries a row on average, at random places.</summary>
    public static Workload Sparse(int n, bool forNumpy = true)
    {
        var random = new Random(1);
        int[] Places() => [.. Enumerable.Range(0, 10 * n).Select(_ => random.Next(n))];
        int[] rows = Places(), columns = Places();
        var values = Experiment.WhiteNoise(10 * n, 2);
        var a = new SparseOperator(n, n, rows, columns, values.Span);
        var truth = Experiment.WhiteNoise(n, 3).Map(Math.Abs);
        var problem = new Problem(a, new Box(lower: 0), new Point(a * truth)) { Truth = truth };
        return forNumpy
            ? With(problem, ("rows", AsVec(rows)), ("columns", AsVec(columns)), ("values", values))
            : With(problem);

        static Vec AsVec(int[] places) => Vec.Generate(places.Length, k => places[k]);
    }

    private static Workload Blurred(Picture picture) =>
        With(new MotionDeblurring("picture", picture, 45).Cases[0].Draw(), ("shape", [picture.Height, picture.Width]));

    private static Workload With(Problem problem, params (string Name, Vec Values)[] more) =>
        new(problem, new(more.ToDictionary())
        {
            ["y"] = ((Point)problem.Q).At,
            ["start"] = problem.Start,
            ["truth"] = problem.Truth!,
        });
}
