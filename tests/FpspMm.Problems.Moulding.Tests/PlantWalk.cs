namespace FpspMm.Problems.Moulding.Tests;

internal static class PlantWalk
{
    /// <summary>Holds a short walk against schedules that are validated and timed anew, and returns how many moves were compared.</summary>
    public static int Check(MouldingInstance plant, long seed) => new WalkerCheck { Seed = seed, Walks = 1, Moves = 300 }
        .Run((IWalkableProblem<Schedule>)plant.AsProblem(), schedule => plant.CreateSchedule(schedule.Decisions));
}
