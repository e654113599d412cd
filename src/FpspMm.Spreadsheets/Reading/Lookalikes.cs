using System.Text.RegularExpressions;

namespace FpspMm.Spreadsheets;

/// <summary>Headers that probably mean a usual one. They are only pointed out, as reading them would change what a stored file means.</summary>
internal static partial class Lookalikes
{
    private static readonly Dictionary<Field, string> s_names = new()
    {
        [Field.Cavities] = "cav cavs cavity cavities cavitation impressions nests kavitäten nester fachzahl cavidades empreintes 穴数 模穴数 腔数 取数 取り数",
        [Field.SetupTime] = "toolchange mouldchange moldchange changeover toolsetup mouldsetup moldsetup setup setting rüstzeit 换模时间 段取時間 段取り時間",
        [Field.Machine] = "mc mcs mach imm workcenter workcentre maschine maschinen máquina máquinas presse 机台 机器 成形機 máy",
        [Field.Mould] = "die tooling werkzeug molde moule 模具 金型 khuôn",
        [Field.UnitTime] = "ct cyc cycle shot zyklus zykluszeit ciclo 周期 サイクル",
        [Field.Batch] = "amount volume qty quantity menge cantidad quantité 数量",
        [Field.Due] = "dueby dueon delivery needby neededby requiredby required ship liefertermin entrega livraison 交期 納期",
    };

    private static readonly Dictionary<string, Field> s_fields = s_names
        .SelectMany(each => each.Value.Split(' '), (each, name) => (name, each.Key))
        .ToDictionary();

    public static Field? FieldOf(string header)
    {
        var names = HeaderText.NamesWithoutUnit(header).Prepend(header).Select(name => Filler().Replace(Folding.Plain(name), ""));
        return names.Where(s_fields.ContainsKey).Select(name => (Field?)s_fields[name]).FirstOrDefault();
    }

    [GeneratedRegex("^(?:(?:no|nr|num|number)(?:of)?|active|std|standard)|(?:no|nr|number|count|time|date)$")]
    private static partial Regex Filler();
}
