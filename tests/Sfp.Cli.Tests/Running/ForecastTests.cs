namespace Sfp.Cli.Tests;

public sealed class ForecastTests
{
    private static TimeSpan Seconds(double count) => TimeSpan.FromSeconds(count);

    [Fact]
    public void Stored_times_are_followed_at_this_machines_pace()
    {
        var forecast = new Forecast([180, 100, 50]);
        Assert.Equal(Seconds(320), forecast.Left(Seconds(10)));
        forecast.Advance(Seconds(380));
        Assert.Equal(Seconds(300), forecast.Left(TimeSpan.Zero));
        Assert.Equal(Seconds(100), forecast.Left(Seconds(900)));
        forecast.Skip(1);
        Assert.Equal(Seconds(100), forecast.Left(TimeSpan.Zero));
    }

    [Fact]
    public void Cells_that_never_ran_are_guessed_from_those_that_have_ended()
    {
        var forecast = new Forecast(new double?[8]);
        foreach (double seconds in new[] { 900, 10, 20, 30, 40, 50 })
        {
            Assert.Null(forecast.Left(Seconds(1)));
            forecast.Advance(Seconds(seconds));
        }

        Assert.Equal(Seconds(60), forecast.Left(TimeSpan.Zero));
    }

    [Theory]
    [InlineData(0, "about 5 s left")]
    [InlineData(43, "about 45 s left")]
    [InlineData(400, "about 7 min left")]
    public void The_time_is_rounded(double seconds, string text) =>
        Assert.Equal(text, Forecast.Describe(Seconds(seconds)));
}
