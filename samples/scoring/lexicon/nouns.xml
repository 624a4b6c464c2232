<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "DTD_LMF_REV_16.dtd">
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
    <feat att="resourceName" val="Sample noun class scores"/>
    <feat att="description" val="Made-up scores for eight English nouns."/>
    <feat att="license" val="CC-BY-3.0"/>
    <feat att="email" val="lexica@example.org"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="size" val="8"/>
    <feat att="sizeUnit" val="entry"/>
    <feat att="creationMode" val="automatic"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="languageID" val="en"/>
    <feat att="languageName" val="English"/>
    <feat att="originalSource" val="made-up data"/>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="baker"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="0.9"/>
        <feat att="loc" val="-0.8"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="clerk"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="0.55"/>
        <feat att="loc" val="-0.4"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="depot"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="-0.7"/>
        <feat att="loc" val="0.85"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="harbour"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="0.2"/>
        <feat att="loc" val="0.6"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="ladder"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="-0.3"/>
        <feat att="loc" val="0.325"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="nurse"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="0.4"/>
        <feat att="loc" val="-0.9"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="quarry"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="0.1"/>
        <feat att="loc" val="-0.15"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="wage"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="-0.6"/>
        <feat att="loc" val="0.25"/>
      </Sense>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
