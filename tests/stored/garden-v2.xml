<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource dtdVersion="16">
  <GlobalInformation>
    <feat att="resourceType" val="lexicalConceptualResource"/>
    <feat att="lexicalConceptualResourceType" val="lexicon"/>
    <feat att="conformanceToStandardsBestPractices" val="LMF"/>
    <feat att="mediaType" val="text"/>
    <feat att="mimeType" val="text/xml"/>
    <feat att="characterEncoding" val="UTF-8"/>
    <feat att="email" val="lexica@example.org"/>
  </GlobalInformation>
  <Lexicon>
    <feat att="size" val="4"/>
    <feat att="sizeUnit" val="entry"/>
    <feat att="creationMode" val="manual"/>
    <feat att="lingualityType" val="monolingual"/>
    <feat att="languageID" val="it"/>
    <feat att="languageName" val="Italian"/>
    <LexicalEntry id="potare">
      <feat att="partOfSpeech" val="v"/>
      <Lemma>
        <feat att="writtenForm" val="potare"/>
      </Lemma>
      <SyntacticBehaviour subcategorizationFrames="tr">
        <feat att="freq" val="0.75"/>
        <feat att="domain" val="garden"/>
      </SyntacticBehaviour>
      <SyntacticBehaviour subcategorizationFrames="intr">
        <feat att="freq" val="0.25"/>
        <feat att="domain" val="garden"/>
      </SyntacticBehaviour>
    </LexicalEntry>
    <LexicalEntry id="rosa">
      <feat att="partOfSpeech" val="s"/>
      <Lemma>
        <feat att="writtenForm" val="rosa"/>
      </Lemma>
      <Sense>
        <feat att="hum" val="-0.875"/>
        <feat att="loc" val="0.125"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="canina">
      <feat att="partOfSpeech" val="a"/>
      <Lemma>
        <feat att="writtenForm" val="canina"/>
      </Lemma>
    </LexicalEntry>
    <LexicalEntry id="rosa_canina">
      <feat att="MWEPattern" val="s+a"/>
      <feat att="domain" val="garden"/>
      <feat att="absoluteFrequency" val="41"/>
      <feat att="domain" val="health"/>
      <feat att="absoluteFrequency" val="6"/>
      <Lemma>
        <feat att="writtenForm" val="rosa canina"/>
      </Lemma>
      <ListOfComponents>
        <Component entry="rosa"/>
        <Component entry="canina"/>
      </ListOfComponents>
    </LexicalEntry>
    <SubcategorizationFrame id="tr">
      <SyntacticArgument>
        <feat att="function" val="subj"/>
      </SyntacticArgument>
      <SyntacticArgument>
        <feat att="function" val="obj"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
    <SubcategorizationFrame id="intr">
      <SyntacticArgument>
        <feat att="function" val="subj"/>
      </SyntacticArgument>
    </SubcategorizationFrame>
  </Lexicon>
</LexicalResource>
