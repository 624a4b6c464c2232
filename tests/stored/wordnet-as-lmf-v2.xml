<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up wordnet in WN-LMF, which is not revision 16. -->
<LexicalResource dtdVersion="16">
  <GlobalInformation/>
  <Lexicon>
    <feat att="id" val="sky"/>
    <feat att="label" val="Words of the sky"/>
    <feat att="language" val="en"/>
    <feat att="email" val="lexica@example.org"/>
    <feat att="license" val="https://creativecommons.org/publicdomain/zero/1.0/"/>
    <feat att="version" val="1"/>
    <LexicalEntry id="sky-drizzle-v">
      <Lemma>
        <feat att="writtenForm" val="drizzle"/>
        <feat att="partOfSpeech" val="v"/>
      </Lemma>
      <WordForm>
        <feat att="writtenForm" val="drizzled"/>
      </WordForm>
      <Sense id="sky-drizzle-v-1" synset="sky-1-v"/>
      <SyntacticBehaviour senses="sky-drizzle-v-1" subcategorizationFrames="weather-it"/>
    </LexicalEntry>
    <LexicalEntry id="sky-neve-n">
      <Lemma>
        <feat att="writtenForm" val="névé"/>
        <feat att="partOfSpeech" val="n"/>
      </Lemma>
      <Sense id="sky-neve-n-1" synset="sky-2-n"/>
    </LexicalEntry>
    <SubcategorizationFrame id="weather-it">
      <feat att="scf-type" val="It ----s"/>
    </SubcategorizationFrame>
    <Synset id="sky-1-v">
      <feat att="ili" val=""/>
      <feat att="partOfSpeech" val="v"/>
      <feat att="example" val="It drizzled until noon."/>
      <Definition>
        <feat att="text" val="to fall as very fine rain"/>
      </Definition>
      <SynsetRelation>
        <feat att="relType" val="hypernym"/>
        <feat att="externalTargets" val="other-rain-v"/>
      </SynsetRelation>
    </Synset>
    <Synset id="sky-2-n">
      <feat att="ili" val=""/>
      <feat att="partOfSpeech" val="n"/>
      <Definition>
        <feat att="text" val="old snow that is not yet ice"/>
      </Definition>
    </Synset>
  </Lexicon>
</LexicalResource>
