"""Suffixal word formation in Slovak.

A digit after an ending is the pattern's reliability (1 to 9); `!` marks it as regular.
"""

from tvorba.morphology.families.derivation import (
    NAME,
    Derivation,
    Stem,
    any_suffix,
    exchange,
    last_vowel,
    patterns,
    roots,
)
from tvorba.morphology.grammar.transforms import (
    SAME,
    alternation,
    attempt,
    infix,
    optional,
    prefix,
    when,
)

_VOWELS = "aáäeéiíoóôuúyý"
_CLOSED = when(f"[^{_VOWELS}]$")

# hlava, hlávka; kôň, konský; držať, zdŕžať
_LENGTHS = "a>á a>ia ä>ia e>ie e>é i>í o>ô o>ó u>ú y>ý"
_SHORTENINGS = " ".join(">".join(pair.split(">")[::-1]) for pair in _LENGTHS.split())
_CODA = f"[^{_VOWELS}]+$"
LENGTH = (
    last_vowel(f"{_LENGTHS} {_SHORTENINGS}", _VOWELS)
    | infix("r", "ŕ", before=_CODA)
    | infix("ŕ", "r", before=_CODA)
    | infix("l", "ĺ", before=_CODA)
    | infix("ĺ", "l", before=_CODA)
    | SAME
)
# A noun made from a verb lengthens its prefix: vybrať, výber.
LONG_PREFIX = optional(
    prefix("vy", "vý")
    | prefix("za", "zá")
    | prefix("na", "ná")
    | prefix("pri", "prí")
    | prefix("pre", "prie")
    | prefix("u", "ú")
    | prefix("do", "dô")
    | prefix("po", "pô")
    | prefix("s", "sú")
)
O_TO_A = last_vowel("o>á o>a", _VOWELS)
PALATALIZED = attempt(alternation("k>č h>ž ch>š c>č g>ž sk>šť ck>čť"))
IOTATED = any_suffix("t>c d>dz s>š z>ž st>šť sl>šľ n>ň l>ľ t>ť d>ď zd>žď")
# Spelling marks ď, ť, ň and ľ only where no e or i follows, so a stem has both variants.
_SOFTNESS = any_suffix("> ď>d ť>t ň>n ľ>l d>ď t>ť n>ň l>ľ")
_DROPPED = "ec>c iec>c ok>k ek>k eň>n en>n er>r or>r el>l eľ>l ol>l ev>v ov>v et>t em>m"
_INSERTED = "b>ob b>eb ľb>leb k>ok k>ek l>el r>or r>er n>en m>om m>em v>ev c>ec"

_NOUN_ENDINGS = any_suffix(
    f"> a> o> e> y> ie> ia> um> ium> us> á> é> ý> {_DROPPED} a>at ä>ät a>enc"
)
_NOUN_STEM = _NOUN_ENDINGS >> _CLOSED
NOUN = Stem("N", "N", _NOUN_STEM >> LENGTH >> _SOFTNESS)
NOUN_SOFT = Stem("N'", "N", _NOUN_STEM >> LENGTH >> PALATALIZED >> _SOFTNESS)
NOUN_FILLED = Stem(
    "Ne", "N", _NOUN_STEM >> when(f"[^{_VOWELS}]{{2}}$") >> any_suffix(_INSERTED) >> PALATALIZED
)
# Nouns that lose their own suffix: poriadok gives poriad-ny.
NOUN_CUT = Stem("N-", "N", any_suffix("ok> ec> ka> ica> ina> ca> stvo>") >> _CLOSED >> LENGTH)
NOUN_IA = Stem("N-ia", "N", any_suffix("ia> ium> ika> izmus>") >> LENGTH)
MASCULINE = Stem("N", "N", any_suffix(f"> o> a> us> {_DROPPED}"))
FEMININE = Stem("N", "N", any_suffix("a>"))
# Before -ský, k, c and č merge with the suffix: baník, banícky.
_BEFORE_KY = any_suffix("k>c c>c č>c s>s š>s ec>ec ok>oc")

PROPER = Stem("Name", NAME, any_suffix(f"> a> o> e> y> us> es> {_DROPPED}"))
COUNTRY = Stem("Name-", NAME, any_suffix("sko> ia> ec>"))

_ADJECTIVE_STEM = any_suffix("ý> y> í> i>")
ADJECTIVE = Stem("A", "A", _ADJECTIVE_STEM >> LENGTH >> _SOFTNESS)
ADJECTIVE_SOFT = Stem("A'", "A", _ADJECTIVE_STEM >> LENGTH >> PALATALIZED >> _SOFTNESS)
ADJECTIVE_CUT = Stem("A-", "A", any_suffix("ký> ky> oký> eký> ný> ny> ický> ský>") >> LENGTH)
PARTICIPLE = Stem("A", "A", any_suffix("ný>n tý>t"))

# Verbs in -sť, -zť and -cť hide their last consonant.
_HIDDEN = (
    "viesť>ved niesť>nes viezť>vez liezť>lez jesť>jed pliesť>plet miesť>met rásť>rast triasť>tras"
    " hrýzť>hryz klásť>klad pásť>pas priasť>prad iecť>ek ôcť>oh ĺcť>lk"
)
_ROOT = any_suffix(f"ať> iť> ieť> núť> nuť> ovať> {_HIDDEN}") >> _CLOSED
ROOT = Stem("V", "V", _ROOT >> LENGTH >> _SOFTNESS)
NOMINAL_ROOT = Stem("V", "V", ROOT.transform >> LONG_PREFIX)
LOAN = Stem("V-ovať", "V", any_suffix("ovať>") >> LENGTH)
INFINITIVE = Stem("Vť", "V", any_suffix("ť> ieť>e úť>u") >> when(f"[{_VOWELS}]$"))
A_VERB = Stem("Va", "V", any_suffix("ať>"))
_I_STEM = any_suffix("iť> ieť>") >> _CLOSED
I_VERB = Stem("Vi", "V", _I_STEM >> LENGTH)
I_VERB_IOTATED = Stem("Vij", "V", _I_STEM >> LENGTH >> IOTATED)
NU_VERB = Stem("Vnú", "V", any_suffix("núť> nuť>") >> LENGTH)
HIDDEN_STEM = Stem("Vsť", "V", any_suffix(_HIDDEN))

_ASPECT_ROOTS = """
    dať>dávať stať>stávať hrať>hrávať mať>mávať budnúť>búdať vrieť>vierať
    niesť>nášať niesť>nosiť viesť>vádzať viesť>vodiť viezť>vážať viezť>voziť brať>berať brať>bierať
    ložiť>kladať jať>jímať ňať>nímať čať>čínať päť>pínať pnúť>pínať ťať>tínať rieť>ierať rieť>erať
    slať>sielať zvať>zývať volať>volávať môcť>máhať menúť>mínať hnúť>hýbať hnúť>hýnať hnať>háňať
    tknúť>týkať mknúť>mykať chnúť>chýnať dýchnuť>dychovať tiahnuť>ťahovať siahnuť>sahovať
    iecť>ekať iecť>iekať unúť>úvať hnúť>hať
    liezť>liezať rásť>rastať jesť>jedať stúpiť>stupovať liať>lievať siať>sievať
    biť>bíjať piť>píjať viť>víjať vinúť>víjať žiť>žívať kryť>krývať myť>mývať byť>bývať
    šiť>šívať uť>úvať ieť>ievať riať>rievať diať>dievať stáť>stávať vedieť>vedať vedať>vedávať
    zrieť>zerať pnúť>pínať spať>spávať rvať>rývať čítať>čitovať znať>znávať tnúť>cať
    ôjsť>ochádzať ájsť>achádzať yjsť>ychádzať ejsť>echádzať ísť>chádzať ísť>ichádzať ojsť>chádzať
    ujsť>uchádzať vojsť>vchádzať riecť>riekať strieť>stierať tĺcť>tĺkať vliecť>vliekať
"""
_ACTION_ROOTS = """
    unúť>un inúť>in hliadať>hľad hliadnuť>hľad vedať>veď
    zvať>zov dať>dávka dať>datok stať>statok stať>stávka byť>bytok jať>jatie
    brať>ber brať>bor niesť>nos viesť>vod viezť>voz ložiť>klad ložiť>loha jať>jem čať>čiatok
    môcť>moc tiecť>tok chádzať>chod zrieť>zor prieť>por vrieť>ver merať>mer zvať>zva vinúť>voj
    biť>boj dať>daj stať>stav hnať>hon liať>lev hnúť>hyb tknúť>tyk tiahnuť>ťah siahnuť>sah
    spieť>spech kryť>kryt byť>byt žiť>žitok čítať>čet viazať>väzok viazať>väz rásť>rast päť>pon
    mrieť>mor vedať>veď vedieť>veď slať>slanec ísť>chod ziať>zatie
"""
_LOAN_ACTIONS = """
    kovať>kcia govať>kcia tovať>cia dovať>zia ovať>cia uovať>ukcia novať>zícia tovať>sia
    bovať>pcia movať>pcia
"""

DERIVATION = Derivation(
    # otec, otcov; matka, matkin; mesto, mestský; les, lesný
    patterns(
        "possessive",
        "A",
        (MASCULINE, "ov8!"),
        (FEMININE, "in8!"),
        (NOUN, "ový8! ský8! sky8! ovský7! ický7 iansky5 ánsky5 enský5 inský4 ovný5 í5 ací4"),
        (NOUN_SOFT, "ný7 ny7 í5 ský6 ní4"),
        (NOUN.then(_BEFORE_KY), "ký8 ky8!"),
        (NOUN_FILLED, "ný7 ský6 ny5"),
        (NOUN_CUT, "ný4 ny4 ský5 ový4"),
        (NOUN_IA, "ický8 ijný7 iový7 iálny6"),
        (exchange("N-cia", "N", "ácia>ač cia>č ícia>ič úcia>uč úra>úr"), "ný8"),
        (exchange("N-izmus", "N", "izmus>ist ma>mat éma>emat éza>et ýza>yt óza>ot"), "ický8"),
        (exchange("N-osť", "N", "nosť>en osť>ost"), "ský7"),
        (Stem("R", "R", any_suffix("> a> e> s>")), "ajší7 jší6 ný3 šný5"),
        (PROPER, "ov7! in7! ský6 sky6 ovský6"),
        (COUNTRY, "ský6 sky6"),
    ),
    # kúpiť, kupovať; dať, dávať; otočiť, otáčať
    patterns(
        "aspect",
        "V",
        (I_VERB, "ať6 ovať7 úvať7 ievať7 ávať6"),
        (I_VERB_IOTATED, "ať7 ovať8 úvať7"),
        (Stem("Via", "V", _I_STEM >> O_TO_A >> optional(IOTATED)), "ať7"),
        (A_VERB.then(LENGTH, ""), "ávať8 iavať8 avať8 ovať6 úvať7 ievať6"),
        (NU_VERB, "ať7 ovať7 ávať6 úvať6"),
        (LOAN, "úvať8 ovávať9 uvať7"),
        (roots(_ASPECT_ROOTS), "-7"),
    ),
    # rýchly, rýchlo; pekný, pekne
    patterns("adverb", "R", (Stem("A", "A", _ADJECTIVE_STEM), "o9 e9 y9")),
    # hora, hornatý; drevo, drevený; čítať, čitateľný
    patterns(
        "descriptive",
        "A",
        (NOUN, "atý5 natý6 itý5 ovitý7 istý5 astý6 avý4 ivý4 ený5 ovaný4 álny7 árny6 ívny7"),
        (NOUN, "ózny6 ikálny7 uálny6 ionálny6 atívny5 istický6 ovatý6 livý5 ý3"),
        (NOUN_SOFT, "itý5 ivý4 ený5"),
        (NOUN_IA, "álny6 ívny7 ny5 ný5 ózny6 onálny7 ionálny7"),
        (exchange("N-cia", "N", "ácia>atív cia>tív ícia>itív zia>zív"), "ny7"),
        (exchange("N-cia", "N", "ncia>nt ácia>ant"), "ný7"),
        (ROOT, "ný5 ny4 avý6 ivý6 livý7 ací7 iaci7 ovný5 ký3 ebný5 itý4 čný4"),
        (INFINITIVE, "teľný9! cí8"),
        (LOAN, "atívny7 ívny6 antný7 entný7 ačný6"),
        (ADJECTIVE, "učký8! ičký8! unký7 kastý7 astý7 kavý6 ušký6"),
    ),
    # robiť, robený, robiaci; zrieť, zrelý
    patterns(
        "participle",
        "A",
        (Stem("Vi", "V", _I_STEM), "ený9! iaci9! aci8"),
        (I_VERB_IOTATED, "ený7"),
        (A_VERB, "aný9! ajúci9! úci7 uci6 iaci6"),
        (A_VERB.then(LENGTH >> any_suffix("s>š z>ž c>č k>č t>c"), "j"), "úci7 uci7"),
        (Stem("V-ovať", "V", any_suffix("ovať>")), "ujúci9!"),
        (INFINITIVE, "tý8 lý6 júci7 vší7 ný6"),
        (exchange("Vnú", "V", "núť>n nuť>n"), "úci8 uci8"),
        (exchange("Vnú", "V", "núť> nuť>"), "lý6"),
        (HIDDEN_STEM.then(optional(PALATALIZED)), "ený8 úci8"),
        (exchange("V", "V", "jsť>jdený ziať>zatý ieť>ejúci rieť>rúci iať>ejúci áť>ojaci"), "-7"),
    ),
    # cesta, cestovať; soľ, soliť
    patterns(
        "denominal",
        "V",
        (NOUN, "ovať7 ať4 izovať7 ifikovať6 ieť4 árčiť6 nieť4"),
        (NOUN_SOFT, "iť6"),
        (NOUN_IA, "ovať6 izovať7"),
    ),
    # biely, bieliť; starý, starnúť
    patterns(
        "deadjectival",
        "V",
        (ADJECTIVE_SOFT, "iť6 ieť6"),
        (ADJECTIVE, "núť6 nuť6 izovať7 ovať4 ať4"),
        (ADJECTIVE_CUT, "iť3 núť4 nuť4"),
    ),
    # učiteľ, učiteľka; sudca, sudkyňa; kráľ, kráľovná
    patterns(
        "feminine",
        "Nf",
        (Stem("N", "N", when("(teľ|[aáoeé]r|[aáií]č|[ae]nt|[aá]n|[gf]|át)$")), "ka8! ička6"),
        (exchange("N-k", "N", "ík>íč ik>ič ák>áč ak>ač ista>ist ec> óg>og"), "ka8!"),
        (exchange("N-ca", "N", "ca> ec> >"), "kyňa8!"),
        (exchange("N-ík", "N", "ík> ik> ec>"), "ica5"),
        (MASCULINE, "ovná6 iná4"),
        (exchange("Name", NAME, "> ec>"), "ka4"),
        (PROPER, "ová7!"),
    ),
    # čítať, čítanie; voliť, voľba; vybrať, výber; organizovať, organizácia
    patterns(
        "action",
        "N",
        (A_VERB, "anie9!"),
        (Stem("Vi", "V", _I_STEM), "enie9!"),
        (I_VERB_IOTATED, "enie7"),
        (HIDDEN_STEM.then(PALATALIZED), "enie8"),
        (INFINITIVE, "tie8! nie7"),
        (PARTICIPLE, "ie7"),
        (NOMINAL_ROOT, "-6 a6 ba7 ok6 ka6 ot4 ec3 ež4 ava3 avka6 ávka6 eň3 tba5 ie4"),
        (Stem("Vj", "V", _ROOT >> LENGTH >> alternation("z>ž s>š")), "ka6 ok5"),
        (I_VERB.then(any_suffix("č>k ž>h š>ch") >> LONG_PREFIX, "k"), "-6 a6"),
        (LOAN, "ácia8 ia6 ancia7 encia7 áž6 úra5 ícia6 úcia5 ment5 át5"),
        (roots(_ACTION_ROOTS).then(LONG_PREFIX, ""), "-6"),
        (exchange("V-ovať", "V", _LOAN_ACTIONS), "-7"),
    ),
    # ryba, rybár; učiť, učiteľ; hrať, hráč
    patterns(
        "agent",
        "Nm",
        (NOUN, "ár7 ar6 iar7 ista7 ér5 ant4 ák4 ovník6 ik3 ca3 ionár6"),
        (NOUN_SOFT, "ník7 nik7 iar6"),
        (NOUN_FILLED, "ník7"),
        (NOUN_IA, "ik7 ista7 -5 ionár7 ér5"),
        (INFINITIVE, "teľ9 č7"),
        (NOMINAL_ROOT, "ca7"),
        (ROOT, "ač7 áč7 ič7 ec5 ník5 nik5 ár5 ák4 iteľ7 ateľ7 ovník6"),
        (LOAN, "átor8 ant7 ent7 ér6 or6 tor6"),
        (exchange("N-cia", "N", "cia>tor cia>tér ncia>nt zia>zor"), "-7"),
        (roots("chádzať>chodca viesť>vodca niesť>nosca stávať>stanca"), "-6"),
    ),
    # starý, starec; hlúpy, hlupák
    patterns("bearer", "Nm", (ADJECTIVE, "ec7 ík7 ik6 ák6 iak6 áč5 och5 oš4 as3 ivec5")),
    # Štúr, štúrovec; komunizmus, komunista
    patterns(
        "follower",
        "Nm",
        (NOUN, "ovec6"),
        (PROPER, "ovec5 ista4 án3"),
        (ADJECTIVE, "ista6"),
        (exchange("N-izmus", "N", "izmus>"), "ista9 ik5"),
    ),
    # mumlať, mumloš; nemý, nemota; klebetný, klebetnica
    patterns("person", "N", (ROOT, "oš5 oň4 úň5 uľa4"), (ADJECTIVE, "ica5 aňa4 uľa4")),
    # Bratislava, Bratislavčan; dedina, dedinčan
    patterns(
        "ethnic",
        "Nm",
        (PROPER, "čan7 an6"),
        (PROPER.then(alternation("c>č k>č n>ň t>ť d>ď l>ľ")), "an7"),
        (COUNTRY, "čan6 an5 ec5"),
        (NOUN, "čan6 an4"),
    ),
    # vlk, vĺča; dub, dubák
    patterns("species", "N", (NOUN_SOFT, "a2 iak4 ica4 ovník5 ovka4"), (ADJECTIVE, "uška4 uha3")),
    # lietať, lietadlo; počítať, počítač
    patterns(
        "thing",
        "N",
        (INFINITIVE, "dlo7 čka7"),
        (ROOT, "adlo6 idlo6 ivo6 ačka6 ička5 nica5 ina3 enina6 anina6"),
        (NOUN_SOFT, "nica5 ovka5 ovica5 enka4"),
        (ADJECTIVE, "ka5"),
        (LOAN, "t5"),
    ),
    # kniha, knižnica; ihrať, ihrisko; čakať, čakáreň
    patterns(
        "place",
        "N",
        (NOUN, "isko6 ište6 áreň7 iareň7 areň7 ovňa7 ovisko7 inec5 ín3 árium5 át4 iát5"),
        (ROOT, "isko7 ište6 áreň7 iareň7 areň6 ovňa7 ovisko7 alisko7"),
    ),
    # mladý, mladosť; priateľ, priateľstvo; dobrý, dobrota
    patterns(
        "abstract",
        "N",
        (ADJECTIVE, "osť9! ota7 oba6 stvo7 ita7 izmus7 o5 ie4 ava3"),
        (ADJECTIVE_SOFT, "ina5"),
        (ADJECTIVE_CUT, "ka4 osť5 ita5"),
        (NOUN, "stvo8 ovstvo7 enstvo6 izmus7 ika5 istika7 ita5"),
        (NOUN.then(_BEFORE_KY), "tvo8"),
        (NOUN_CUT, "stvo6"),
        (NOUN_IA, "izmus6"),
        (exchange("A-ský", "A", "ský>stvo sky>stvo cký>ctvo cky>ctvo"), "-8"),
        (exchange("A-ský", "A", "ský>čina sky>čina cký>čtina cky>čtina ský>ština"), "-7"),
        (ROOT, "osť5 stvo4"),
        (NOUN, "ológia6 níctvo7 ovníctvo7"),
        (exchange("N-tor", "N", "átor>atúra átor>atíva tor>túra ent>entúra"), "-6"),
        (exchange("A", "A", "ívny>ita ívny>íva ický>ika ický>ia"), "-6"),
    ),
    # dom, domček, domisko; ruka, rúčka
    patterns(
        "diminutive",
        "N",
        (NOUN_SOFT, "ok5 ík6! ik6! ček7! ka6! ko6! ička7! íček7! iček7! ečko7! ôčka7! očka7"),
        (NOUN_SOFT, "ôčik7! očko6 iatko7! atko7 ienka6 inka6 uška6 ce5 isko5! ičko7! úšik6"),
        (NOUN_CUT, "ček7 čka6 ôčka6 očka6 íček6"),
        (NOUN_FILLED, "ka6 ko6"),
    ),
    # list, lístie; učiteľ, učiteľstvo
    patterns("collective", "N", (NOUN_SOFT, "ie5 ina4 ač3"), (NOUN, "ovie6 iatstvo5 oviny5")),
    # cesta, cestovné; hovädzí, hovädzina
    patterns(
        "other",
        "N",
        (NOUN, "ovné7 né5 ovina6 iáda6 acina5"),
        (Stem("A", "A", any_suffix("ý>á ý>é y>a y>e í>ia")), "-6"),
    ),
    # spať, spinkať; bežať, bežkať
    patterns("attenuative", "V", (ROOT, "kať6 inkať7 uškať7 kávať6 otať5 ievať4 uľkať6")),
)
