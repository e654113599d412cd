namespace FpspMm.Problems.Moulding;

/// <summary>A schedule's steps as bytes. Checkpoints hold these, so the layout must stay readable.</summary>
internal static class StepCodec
{
    public static void Write(Step[] steps, BinaryWriter writer)
    {
        writer.Write(steps.Length);
        foreach (var step in steps)
        {
            writer.Write(step.Job);
            writer.Write(step.Machine);
            writer.Write(step.Mould);
            writer.Write(step.MaintainMachine);
            writer.Write(step.MaintainMould);
        }
    }

    public static Step[] Read(Shop shop, BinaryReader reader)
    {
        var (steps, isPlaced) = (new Step[shop.JobCount], new bool[shop.JobCount]);
        if (reader.ReadInt32() is var count && count != steps.Length)
            throw new InvalidDataException($"Its schedules have {count} jobs, not {steps.Length}.");
        foreach (ref var step in steps.AsSpan())
        {
            step = new Step(reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16()) { MaintainMachine = reader.ReadByte(), MaintainMould = reader.ReadByte() };
            if (!shop.Allows(step) || isPlaced[step.Job])
                throw new InvalidDataException("Its schedules do not fit this instance.");
            isPlaced[step.Job] = true;
        }
        return steps;
    }
}
