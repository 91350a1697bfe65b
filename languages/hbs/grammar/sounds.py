"""The sound changes of Croatian and Serbian, each acting on the end of a stem."""

from tvorba.morphology.grammar.transforms import (
    add,
    alternation,
    attempt,
    first_of,
    infix,
    suffix,
    when,
)

VOWEL = "[aeiou]"
CONSONANT = "[^aeiou]"
SOFT = "(?:[čćđjšž]|št|žd)"
_LAST_CONSONANTS = [*"bcčćdđgjklmnprsštvzž", "lj", "nj"]

# ruk-a, ruc-i; zadatk-a, zadac-i beside zadatc-i
SIBILARIZE = alternation("k>c g>z h>s") | alternation("tk>c čk>c")
# vojnik, vojnič-e; vrapc-a, vrapč-e; obrasc-a, obrašč-e
PALATALIZE = alternation("k>č g>ž h>š c>č tk>č sk>šč sc>šč")
# rad-iti, rađ-en; pis-ati, piš-em; pust-iti, pušt-en beside čist-iti, čišć-en
IOTATE = alternation(
    "t>ć d>đ s>š z>ž l>lj n>nj p>plj b>blj m>mlj v>vlj f>flj c>č k>č g>ž h>š"
    " st>šć zd>žđ sl>šlj sn>šnj zn>žnj zl>žlj sk>št ht>šć št>šć"
) | alternation("st>št sl>sl ht>ht št>št")

# Once a fleeting a is gone, the consonants that meet are assimilated, and some are lost:
# vrabac, vrapca; težak, teška; sudac, suca beside sudca; radostan, radosna.
_ASSIMILATE = alternation(
    "bc>pc bk>pk dk>tk zc>sc zk>sk žc>šc žk>šk đc>ćc dc>c tc>c stn>sn štn>šn stk>sk zdn>zn"
    " mozk>mozg"
) | alternation("dc>dc tc>tc stn>stn")
DROP_A = alternation({"a" + last: last for last in _LAST_CONSONANTS}) >> attempt(_ASSIMILATE)
# Kajkavian and Czech names drop an e: Čakovec, Čakovca; Gubec, Gupca; Tuhelj, Tuhlja.
DROP_E = alternation("ec>c ek>k el>l elj>lj") >> attempt(_ASSIMILATE)
# sestr-a, sestar-a; društv-o, društav-a
INSERT_A = alternation({last: "a" + last for last in _LAST_CONSONANTS})
# anđeo, anđel-a; posao, posl-a; odrastao, odrasl-a
O_TO_L = suffix("o", "l")
AO_TO_L = alternation("ao>l stao>sl")
# radi-o, radij-a
GLIDE = add("j")

# Long yat is shortened before a longer ending: svijet, svjetovi; brijeg, bregovi.
_LAST_SYLLABLE = f"{CONSONANT}+$"
SHORTEN_YAT = first_of(
    when(f"{CONSONANT}rije{_LAST_SYLLABLE}")
    >> (infix("ije", "e", before=_LAST_SYLLABLE) | infix("ije", "je", before=_LAST_SYLLABLE)),
    infix("ije", "je", before=_LAST_SYLLABLE),
)
