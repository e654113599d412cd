namespace FpspMm.Problems.Moulding;

/// <summary>A schedule's steps as bytes. Checkpoints hold these, so the layout must stay readable.</summary>
/// <remarks>A negative count says that each step is followed by its pieces. A schedule without lots has none.</remarks>
internal static class StepCodec
{
    public static void Write(Step[] steps, BinaryWriter writer)
    {
        var hasLots = Array.Exists(steps, step => step.Pieces > 0);
        writer.Write(hasLots ? -steps.Length : steps.Length);
        foreach (var step in steps)
        {
            writer.Write(step.Job);
            writer.Write(step.Machine);
            writer.Write(step.Mould);
            writer.Write(step.MaintainMachine);
            writer.Write(step.MaintainMould);
            if (hasLots)
                writer.Write(step.Pieces);
        }
    }

    public static Step[] Read(Shop shop, BinaryReader reader)
    {
        var count = reader.ReadInt32();
        var hasLots = count is < 0 and >= -Limits.Operations;
        if (!hasLots && count != shop.JobCount)
            throw new InvalidDataException($"Its schedules have {count} jobs, not {shop.JobCount}.");
        var steps = new Step[Math.Abs(count)];
        foreach (ref var step in steps.AsSpan())
        {
            step = new Step(reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16())
            {
                MaintainMachine = reader.ReadByte(),
                MaintainMould = reader.ReadByte(),
                Pieces = hasLots ? reader.ReadInt64() : 0,
            };
        }
        Step[] waiting = [.. steps.Skip(shop.Running.Count)];
        var isPossible = shop.Running.AreFirstIn(steps) && Array.TrueForAll(waiting, shop.Allows);
        return isPossible && LotCheck.Passes(shop, steps) && shop.LaterSteps?.AreKeptBy(waiting) != false
            ? steps
            : throw new InvalidDataException("Its schedules do not fit this instance.");
    }
}
