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
    <feat att="resourceName" val="Sample gold noun classes"/>
    <feat att="description" val="Made-up, model-labelled classes for eight English nouns."/>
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
        <feat att="hum" val="yes"/>
        <feat att="loc" val="no"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="clerk"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="yes"/>
        <feat att="loc" val="no"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="depot"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="no"/>
        <feat att="loc" val="yes"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="harbour"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="no"/>
        <feat att="loc" val="yes"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="ladder"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="no"/>
        <feat att="loc" val="no"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="nurse"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="yes"/>
        <feat att="loc" val="no"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="quarry"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="no"/>
        <feat att="loc" val="yes"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma>
        <feat att="writtenForm" val="wage"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="no"/>
        <feat att="loc" val="no"/>
      </Sense>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
